import type { Usage } from "../../protocol/wire";
import { usage } from "../../store/stores";
import type { TokenCount } from "../../store/view";

function plus(sum: TokenCount | undefined, { input, output }: Usage): TokenCount {
	return { input: (sum?.input ?? 0) + input, output: (sum?.output ?? 0) + output };
}

export function beginCounting(): void {
	usage((old) => ({ ...old, request: undefined }));
}

export function countTokens(turn: Usage): void {
	usage((old) => ({ ...old, context: turn.input, request: plus(old.request, turn), chat: plus(old.chat, turn) }));
}
