import type { TokenCount, UsageView } from "../../store/view";
import { useStore } from "../use-store";

export const NEARLY_FULL = 0.8;

const NOT_REPORTED = "Not reported";

interface TokenFigures extends UsageView {
	/** The most tokens that one request may hold. */
	readonly window?: number;
}

export function useTokenUse(): TokenFigures {
	return { ...useStore("usage"), window: useStore("promptWindow") };
}

/** "840", "9.1k", "128k", "1M". */
function abbreviate(tokens: number): string {
	if (tokens < 1000) return tostring(tokens);
	const [value, unit] = tokens < 999_500 ? [tokens / 1000, "k"] : [tokens / 1_000_000, "M"];
	return `${value < 10 ? math.round(value * 10) / 10 : math.round(value)}${unit}`;
}

/** How full the chat is, from 0 to 1, where that is known. */
export function fullness({ context, window }: TokenFigures): number | undefined {
	return context === undefined || window === undefined || window <= 0 ? undefined : math.min(context / window, 1);
}

export function describeContext({ context, window }: TokenFigures): string {
	if (context === undefined) return NOT_REPORTED;
	return `${abbreviate(context)}${window === undefined ? "" : ` of ${abbreviate(window)}`} tokens`;
}

/** How much of what was sent the provider had cached, if it says. */
export function describeCached(count: TokenCount | undefined): string | undefined {
	return count?.cached === undefined ? undefined : `${abbreviate(count.cached)} of ${abbreviate(count.input)} in`;
}

export function describeCount(count: TokenCount | undefined): string {
	return count === undefined ? NOT_REPORTED : `${abbreviate(count.input)} in · ${abbreviate(count.output)} out`;
}
