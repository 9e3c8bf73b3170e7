export interface Figure {
	what: string;
	value: number;
	/** With its leading space, such as " ms". A ratio has none. */
	unit?: string;
	atMost?: number;
	/** The measurements behind it. */
	detail?: string;
}

export type Benchmark = () => Promise<Figure[]>;
