import type { RelayStatus } from "../protocol/wire";

/** The token budget of one request to `model`, or to the relay's own choice if none is named. */
export function promptTokensOf(status: Extract<RelayStatus, { kind: "ready" }>, model: string | undefined): number {
	const { budgets, promptTokens } = status;
	if (model === undefined || budgets === undefined) return promptTokens;
	return budgets.learned.find((budget) => budget.model === model)?.promptTokens ?? budgets.usual;
}
