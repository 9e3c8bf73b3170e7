import type { WindowInfo } from "../../plugin-src/protocol/calls";
import type { CallReply } from "./messages";

const NO_STUDIO =
	"No Studio window is connected. Open a place in Roblox Studio, or restart Studio if Studwright was only just installed. An open window connects within 5 seconds.";
const MCP_DISABLED = "MCP clients are turned off in Studwright's Settings in Studio.";

export interface Candidates {
	/** The windows that allow MCP clients. */
	readonly open: readonly WindowInfo[];
	readonly disabled: readonly WindowInfo[];
	/** The other windows that were open during this client's last call. None of them is chosen unless it is named. */
	readonly otherWindows?: readonly string[];
	/** The call's `window` argument. */
	readonly named?: string;
}

/**
 * Returns the id of the window that a call is for, or the error to reply with. It never guesses, because a write to the
 * wrong place is easy to miss.
 */
export function chooseWindow({ open, disabled, otherWindows = [], named }: Candidates): string | CallReply {
	const matches = ({ id, name }: WindowInfo) => named === undefined || named === id || named === name;
	const [first, second] = open.filter(matches);
	const isDifferentWindow = named === undefined && first !== undefined && otherWindows.includes(first.id);
	if (first !== undefined && second === undefined && !isDifferentWindow) return first.id;
	if (first === undefined && disabled.some(matches)) return { kind: "refused", message: MCP_DISABLED };
	if (open.length === 0) return { kind: "no-window", message: NO_STUDIO };

	const rows = open.map(({ id, name, placeId }) => `${id}: ${JSON.stringify(name)}, place ${placeId}`);
	const advice = `Pass one of these ids as "window":\n${rows.join("\n")}`;
	if (first === undefined) {
		return { kind: "no-window", message: `The window ${JSON.stringify(named)} is not connected. ${advice}` };
	}
	const cause = second === undefined ? "The window that you worked in has gone." : "Several Studio windows are open.";
	return { kind: "refused", message: `${cause} ${advice}` };
}
