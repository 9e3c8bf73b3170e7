import type { TurnEnd } from "../../plugin-src/protocol/wire.ts";
import { estimateTokens } from "../../relay/providers/request.ts";
import type { TappedTurn } from "./tap.ts";

export interface Counts {
	requests: number;
	input: number;
	output: number;
	/** Some reply came with no usage, so its tokens were estimated from its length. */
	estimated: boolean;
	repairs: number;
	formatFaults: number;
}

/** The plugin's words for a failed step, errors from the checks, and a failed playtest. */
const ASKS_FOR_REPAIR = /Failed: step |Checks of the finished place found|The playtest found the faults/;

export function endOf(turn: TappedTurn | undefined): TurnEnd | undefined {
	return [...(turn?.events.values() ?? [])].find((event) => event.kind === "end");
}

function isRepair({ request }: TappedTurn): boolean {
	const [ownWords = ""] = (request.messages.at(-1)?.content ?? "").split(/^<data-/m);
	return ASKS_FOR_REPAIR.test(ownWords);
}

function brokeFormat(turn: TappedTurn, next: TappedTurn | undefined): boolean {
	const hasInvalidStep = [...turn.events.values()].some(({ kind }) => kind === "invalid");
	return hasInvalidStep || endOf(turn)?.outcome === "cut" || next?.request.structured === true;
}

function tokensOf(turn: TappedTurn): Pick<Counts, "input" | "output" | "estimated"> {
	const end = endOf(turn);
	if (end?.usage) return { ...end.usage, estimated: false };
	if (end === undefined || end.outcome === "failed") return { input: 0, output: 0, estimated: false };
	const output = estimateTokens([{ role: "assistant", content: end.reply }]);
	return { input: estimateTokens(turn.request.messages), output, estimated: true };
}

export function total(counts: Counts[]): Counts {
	const sum = (field: Exclude<keyof Counts, "estimated">) => counts.reduce((all, each) => all + each[field], 0);
	return {
		requests: sum("requests"),
		input: sum("input"),
		output: sum("output"),
		estimated: counts.some(({ estimated }) => estimated),
		repairs: sum("repairs"),
		formatFaults: sum("formatFaults"),
	};
}

export function countTurns(turns: TappedTurn[]): Counts {
	return total(
		turns.map((turn, index) => ({
			requests: 1,
			...tokensOf(turn),
			repairs: Number(isRepair(turn)),
			formatFaults: Number(brokeFormat(turn, turns[index + 1])),
		})),
	);
}
