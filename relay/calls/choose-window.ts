import type { WindowInfo } from "../../plugin-src/protocol/calls";
import type { CallReply, CallRequest } from "./messages";

const NO_STUDIO =
	"Open a place in Roblox Studio, or restart Studio if Studwright was only just installed. An open window connects within 5 seconds.";
const MCP_DISABLED = "MCP clients are turned off in Studwright's Settings in Studio.";

export interface Candidates {
	/** The windows that allow MCP clients. */
	readonly open: readonly WindowInfo[];
	readonly disabled: readonly WindowInfo[];
	/** Why the relay could not install the plugin, if it could not. */
	readonly installProblem?: string;
}

/**
 * Returns the window that a call is for, or the error to reply with. It never guesses, because a write to the wrong
 * place is easy to miss.
 */
export function chooseWindow(
	{ window: named, workedIn = [] }: Pick<CallRequest, "window" | "workedIn">,
	{ open, disabled, installProblem }: Candidates,
): WindowInfo | CallReply {
	const matches = ({ id, name }: WindowInfo) => named === undefined || named === id || named === name;
	const isExpected = ({ id }: WindowInfo) => workedIn.every((used) => used.id === id);
	const [first, second] = open.filter(matches);
	if (first !== undefined && second === undefined && isExpected(first)) return first;
	if (!open.filter(matches).some(isExpected) && disabled.filter(matches).some(isExpected)) {
		return { kind: "refused", message: MCP_DISABLED };
	}
	if (open.length === 0) {
		return { kind: "no-window", message: `No Studio window is connected. ${installProblem ?? NO_STUDIO}` };
	}

	const rows = open.map(({ id, name, placeId }) => `${id}: ${JSON.stringify(name)}, place ${placeId}`).join("\n");
	const advice = `Pass one of these ids as "window":\n${rows}`;
	const gone = workedIn.find((used) => !open.some(({ id }) => id === used.id));
	if (gone !== undefined) {
		const cause = `The window that you worked in has gone. It had the place ${JSON.stringify(gone.name)}.`;
		const caution = "The call did not run. If the developer means you to go on in another place, read it afresh.";
		return { kind: "no-window", message: `${cause} ${caution} ${advice}` };
	}
	return first === undefined
		? { kind: "no-window", message: `The window ${JSON.stringify(named)} is not connected. ${advice}` }
		: { kind: "refused", message: `Several Studio windows are open. ${advice}` };
}
