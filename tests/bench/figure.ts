export interface Figure {
	what: string;
	value: number;
	/** With its leading space, such as " ms". A ratio has none. */
	unit?: string;
	atMost?: number;
	atLeast?: number;
	/** The measurements behind it. */
	detail?: string;
}

/** The highest cost ratio for ten times the input that counts as linear. Quadratic work would give 100. */
export const LINEAR = 13;

export type Benchmark = () => Promise<Figure[]>;

export function percentile(values: number[], share: number): number {
	return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}
