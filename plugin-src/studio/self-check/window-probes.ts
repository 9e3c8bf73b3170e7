import { LogService, ServerStorage } from "@rbxts/services";
import { readWindowNote, writeWindowNote } from "../host/window-note";
import { optionalService } from "../place/services";
import { rojoEvidence } from "../place/sync";
import { ensure, type Probe } from "./probe";

const LOG_LINE = "Studwright is checking the log's clock.";
/** The log's times are whole seconds. */
const LOG_SLACK_SECONDS = 2;

export const windowIds: Probe = {
	name: "Window id",
	run: ({ addCleanup }) => {
		if (readWindowNote() === undefined) {
			addCleanup(() => writeWindowNote(undefined));
			writeWindowNote({ id: "probe", load: 0, clients: ["probe"] });
		}
		ensure(
			readWindowNote() !== undefined,
			"CoreGui keeps no attribute, so MCP clients must name the window after a reload.",
		);
		return "CoreGui keeps an attribute.";
	},
};

export const fileSync: Probe = {
	name: "Synced files",
	run: () => {
		const service = optionalService("InstanceFileSyncService");
		ensure(service !== undefined, "InstanceFileSyncService is missing, so Script Sync's rules cannot be kept.");
		const status = service.GetStatus(ServerStorage);
		ensure(typeIs(status, "EnumItem"), `A status is a ${typeOf(status)}.`);
		return `Objects in Script Sync: ${service.GetAllInstances().size()}. Sign of Rojo: ${rojoEvidence() ?? "none"}.`;
	},
};

/** A playtest tells its own lines from an earlier run's by their times. */
export const logTimes: Probe = {
	name: "Log times",
	run: () => {
		print(LOG_LINE);
		task.wait();
		const entry = LogService.GetLogHistory()
			.filter(({ message }) => message === LOG_LINE)
			.pop();
		ensure(entry !== undefined, "A line that was just printed is not in the log's history.");
		const lag = math.round(DateTime.now().UnixTimestamp - entry.timestamp);
		ensure(
			math.abs(lag) <= LOG_SLACK_SECONDS,
			`The log's clock is ${lag} seconds behind, so a playtest may miss errors.`,
		);
		return "The log's history has Unix times.";
	},
};
