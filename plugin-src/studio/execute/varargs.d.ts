/** Arguments or results, nils included. `n` counts them. */
export type Values = unknown[] & { readonly n: number };

/** A function that gives all its arguments to `handler`, and returns all that `handler` gives back. */
export declare const variadic: (handler: (values: Values) => Values | void) => Callback;

export declare const callWith: (callback: Callback, values: Values) => Values;

export declare const pack: (...values: unknown[]) => Values;
