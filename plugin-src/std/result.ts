export interface Failure {
	readonly ok: false;
	/** What happened and what to do next, for the model or the developer to read. */
	readonly error: string;
}

/** An expected failure is a value. Only bugs throw. */
export type Result<T> = { readonly ok: true; readonly value: T } | Failure;

export function ok<T>(value: T): Result<T> {
	return { ok: true, value };
}

export function fail(message: string): Failure {
	return { ok: false, error: message };
}

/** Calls a function that may throw, such as an engine API. An error becomes a failure, without its script and line. */
export function attempt<T>(call: () => T): Result<T> {
	let value: T | undefined;
	const [succeeded, thrown] = pcall(() => {
		value = call();
	});
	return succeeded ? ok(value as T) : fail(tostring(thrown).gsub("^[^\n]-:%d+: ", "", 1)[0]);
}

/** Returns the call's value, or undefined if it throws. */
export function quietly<T>(call: () => T): T | undefined {
	const result = attempt(call);
	return result.ok ? result.value : undefined;
}
