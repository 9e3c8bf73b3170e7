import type { ActionOf } from "../../protocol/actions";
import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { startsWith, toValidUtf8 } from "../../std/text";
import { counted, shortened } from "../../std/wording";
import { addressOf } from "../../studio/place/address";
import { lookUp } from "../../studio/place/resolve";
import type { ActionContext, Reading } from "../handler";
import type { PastChange, PastWork } from "../past-work";
import { isWholePlace } from "../targets";
import { page } from "./page";

const LINE_BYTES = 140;
const MAX_OBJECTS = 6;
/** Lines of detail for one piece of work, shared among its objects. Asking about one path gets more. */
const DETAIL_LINES = { place: 12, path: 30 };
const NOT_LISTED = "Edits that the developer made by hand are not listed.";
const UNITS = [
	["day", 86_400],
	["hour", 3600],
	["minute", 60],
] as const;

function describeTime({ at, isTimeRough }: PastWork): string {
	const age = DateTime.now().UnixTimestamp - at;
	const unit = UNITS.find(([, seconds]) => age >= seconds);
	const ago = unit === undefined ? "just now" : `${counted(math.floor(age / unit[1]), unit[0])} ago`;
	return `${os.date("!%Y-%m-%d %H:%M", math.floor(at))} UTC (${ago}${isTimeRough === true ? ", or earlier" : ""})`;
}

function describeWork(work: PastWork, changes: readonly PastChange[], detailLines: number): string {
	const lines = [`${describeTime(work)}, ${work.asked}${work.state === "applied" ? "" : `. It was ${work.state}`}.`];
	if (changes.isEmpty()) lines.push(" Its changes were too large to keep.");
	const shown = changes.filter((_, index) => index < MAX_OBJECTS);
	const share = math.floor(detailLines / shown.size());
	for (const { verb, address, details, note } of shown) {
		lines.push(` ${verb} ${address}${note === undefined || work.state === "undone" ? "" : ` (${note})`}`);
		for (const index of $range(0, math.min(share, details.size()) - 1))
			lines.push(`  ${shortened(details[index].gsub("%s+", " ")[0], LINE_BYTES)}`);
		if (details.size() > share) lines.push(`  And ${counted(details.size() - share, "more line")}.`);
	}
	if (changes.size() > MAX_OBJECTS) lines.push(` And ${counted(changes.size() - MAX_OBJECTS, "more object")}.`);
	return toValidUtf8(lines.join("\n"));
}

/** Handles mean nothing after a reload, so addresses are compared without them. */
function withoutHandles(address: string): string {
	return address.gsub("^game%.", "")[0].gsub("#%w+", "")[0];
}

function isWithin(address: string, root: string): boolean {
	return startsWith(address, root) && ["", ".", "["].includes(address.sub(root.size() + 1, root.size() + 1));
}

/** The path need not exist any more. An object also comes and goes with whatever holds it. */
function concerns(path: string, pace: Pacer): (change: PastChange) => boolean {
	const present = lookUp(path, pace);
	const wanted = withoutHandles(present === undefined ? path : addressOf(present));
	return ({ verb, address }) =>
		isWithin(withoutHandles(address), wanted) ||
		((verb === "Created" || verb === "Deleted") && isWithin(wanted, withoutHandles(address)));
}

export function readHistory({ path, skip }: ActionOf<"read_history">, context: ActionContext): Result<Reading> {
	const { pace, listPastWork } = context;
	if (listPastWork === undefined) return fail("The place's history cannot be read from here.");
	const isWanted = isWholePlace(path) ? undefined : concerns(path!, pace);
	const all = listPastWork(pace).mapFiltered((work) => {
		if (isWanted === undefined) return work;
		pace();
		const changes = work.changes().filter(isWanted);
		return changes.isEmpty() ? undefined : { ...work, changes: () => changes };
	});
	const subject = isWanted === undefined ? "this place" : path;
	if (all.isEmpty()) return ok({ text: `No request or MCP call is known to have changed ${subject}. ${NOT_LISTED}` });
	const heading = `${counted(all.size(), "change")} to ${subject}, newest first. ${NOT_LISTED}`;
	const detailLines = isWanted === undefined ? DETAIL_LINES.place : DETAIL_LINES.path;
	const write = (work: PastWork) => {
		pace();
		return describeWork(work, work.changes(), detailLines);
	};
	return ok(page(heading, all, skip, write));
}
