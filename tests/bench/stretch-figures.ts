import type { Stretches } from "../studio/driver/studio.ts";
import { type Figure, LINEAR, percentile } from "./figure.ts";

const total = ({ milliseconds }: Stretches) => milliseconds.reduce((sum, each) => sum + each, 0);

/** How long some work goes without yielding, and how it grows with ten times the input. */
export function figuresOf(name: string, sizes: string, small: Stretches, large: Stretches): Figure[] {
	const sorted = large.milliseconds.toSorted((first, second) => first - second);
	const growth = (what: string, unit: string, of: (stretches: Stretches) => number): Figure => ({
		what: `${name}, ${sizes}, in ${what}`,
		value: of(large) / of(small),
		atMost: LINEAR,
		detail: `${of(large).toFixed(0)} ${unit} over ${of(small).toFixed(0)} ${unit}`,
	});
	const over = sorted.filter((each) => each > 8).length;
	return [
		{
			what: `${name}, 99th percentile of the stretches without yielding`,
			value: percentile(sorted, 0.99),
			unit: " ms",
			atMost: 8,
			detail: `${over} of ${sorted.length} are over 8 ms; the longest is ${sorted.at(-1)?.toFixed(1)} ms`,
		},
		growth("running time", "ms", total),
		growth("memory allocated", "MB", ({ kilobytes }) => kilobytes / 1000),
	];
}
