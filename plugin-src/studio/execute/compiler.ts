declare const loadstring: (source: string, name?: string) => LuaTuple<[Callback | undefined, string | undefined]>;

export type Compiled =
	| { readonly kind: "chunk"; readonly chunk: Callback }
	| { readonly kind: "error"; readonly line: number; readonly message: string }
	| { readonly kind: "unavailable" };

/** The name that a chunk's errors start with. */
export const CHUNK_NAME = "code";

/** Compiles with Studio's own compiler, and runs nothing. */
export function compile(source: string, name = CHUNK_NAME): Compiled {
	let chunk: Callback | undefined;
	let problem: string | undefined;
	const [available] = pcall(() => {
		[chunk, problem] = loadstring(source, `=${name}`);
	});
	if (!available) return { kind: "unavailable" };
	if (chunk !== undefined) return { kind: "chunk", chunk };
	const [line, message] = tostring(problem).match("^.-:(%d+): (.*)$");
	return { kind: "error", line: tonumber(line) ?? 1, message: tostring(message ?? problem) };
}
