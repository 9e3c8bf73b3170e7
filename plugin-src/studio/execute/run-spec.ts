import { resolveRequirePath } from "../place/require-path";
import { readText } from "../place/script-text";
import { runChunk } from "./run-chunk";

declare const getfenv: (target: Callback) => Environment;
declare const setfenv: (target: Callback, environment: object) => void;
declare const loadstring: (source: string, name: string) => LuaTuple<[Callback | undefined, string | undefined]>;

type Environment = { readonly task: typeof task } & Record<string, unknown>;

const CASE_SECONDS = 5;

/** A failure's message, with its module and line if the error included them. */
export interface SpecFailure {
	readonly message: string;
	readonly target?: ModuleScript;
	readonly line?: number;
}

export interface CaseResult {
	readonly name: string;
	readonly failure?: SpecFailure;
}

export interface SpecRun {
	readonly cases: readonly CaseResult[];
	/** How many cases the spec declared. `cases` has fewer if the run ended early. */
	readonly declared: number;
	/** What kept the spec from loading or from finishing. */
	readonly failure?: SpecFailure;
	readonly printed: string;
}

interface Case {
	readonly name: string;
	readonly body: Callback;
}

/**
 * Implements `require` for one spec run. Studio's own `require` caches each module's first result, ignores drafts and
 * hides the cause of an error. Cloning a module would avoid its cache entry, but not those of its dependencies.
 */
class ModuleLoader {
	/** A module's chunk is named after its position in this list, which is how an error is traced back to it. */
	private readonly started: ModuleScript[] = [];
	private readonly results = new Map<ModuleScript, { readonly value: unknown }>();
	private readonly loading = new Set<ModuleScript>();

	public load(module: ModuleScript, text: string, base: Environment): unknown {
		if (this.loading.has(module)) error(`${module.Name} is required while it is still loading.`, 0);
		const [chunk, problem] = loadstring(text, `=module${this.started.push(module)}`);
		if (chunk === undefined) error(problem, 0);
		const own = {
			script: module,
			spawn: base.task.defer,
			delay: base.task.delay,
			require: (wanted: unknown) => {
				const found = typeIs(wanted, "string") ? resolveRequirePath(module, wanted) : wanted;
				if (!typeIs(found, "Instance") || !found.IsA("ModuleScript"))
					error(`${wanted} is not a ModuleScript in this place.`, 2);
				return this.results.has(found) ? this.results.get(found)!.value : this.load(found, readText(found), base);
			},
		};
		setfenv(chunk, setmetatable(own, { __index: base } as never));
		this.loading.add(module);
		const [loaded, value] = pcall(chunk) as LuaTuple<[boolean, unknown]>;
		this.loading.delete(module);
		if (!loaded) error(value, 0);
		this.results.set(module, { value });
		return value;
	}

	public toFailure(thrown: unknown): SpecFailure {
		const [position, line, message] = tostring(thrown).match("^module(%d+):(%d+): (.*)$");
		const target = this.started[(tonumber(position) ?? 0) - 1];
		return target === undefined
			? { message: tostring(thrown) }
			: { message: message as string, target, line: tonumber(line) };
	}
}

/** Collects the cases from what a spec returned: a function that takes `test`, or a table of named functions. */
function casesOf(exported: unknown): Case[] {
	const cases: Case[] = [];
	const test = (name: unknown, body: unknown) => {
		if (!typeIs(body, "function")) error("test takes a name and a function.", 2);
		cases.push({ name: tostring(name), body });
	};
	if (typeIs(exported, "function")) exported(test);
	else if (typeIs(exported, "table")) {
		for (const [name, body] of exported as Map<unknown, unknown>) if (typeIs(body, "function")) test(name, body);
		cases.sort((a, b) => a.name < b.name);
	}
	if (cases.isEmpty()) error("It declares no tests. It must return function(test), and call test(name, body).", 0);
	return cases;
}

/**
 * Returns the call's error or a timeout, or undefined if it succeeded. The call runs in its own deferred thread, so
 * that a hang fails only this call.
 */
function runWithTimeout(seconds: number, base: Environment, call: Callback): { readonly thrown: unknown } | undefined {
	let outcome: { readonly thrown: unknown } | undefined = { thrown: `It did not finish in ${seconds} seconds.` };
	const deadline = os.clock() + seconds;
	const thread = base.task.defer(() => {
		const [returned, thrown] = pcall(call) as LuaTuple<[boolean, unknown]>;
		outcome = returned ? undefined : { thrown };
	});
	while (coroutine.status(thread) !== "dead" && os.clock() < deadline) task.wait();
	pcall(() => task.cancel(thread));
	return outcome;
}

/** Runs `text` as the spec, against the present text of every module that it requires. Yields. */
export function runSpec(spec: ModuleScript, text: string, isStopped: () => boolean, seconds = CASE_SECONDS): SpecRun {
	const loader = new ModuleLoader();
	const results: CaseResult[] = [];
	let cases: Case[] = [];
	let failure: SpecFailure | undefined;
	const runIn = (base: Environment) => {
		const attempt = (call: Callback) => {
			const outcome = runWithTimeout(seconds, base, call);
			return outcome && loader.toFailure(outcome.thrown);
		};
		failure = attempt(() => (cases = casesOf(loader.load(spec, text, base))));
		for (const { name, body } of cases) results.push({ name, failure: attempt(body) });
	};
	// `runChunk` sets the environment of `main`, and the modules inherit that environment.
	const environmentOf = getfenv;
	const main = (): void => runIn(environmentOf(main));
	const { printed, error: ended } = runChunk(main, isStopped);
	failure ??= ended === undefined ? undefined : { message: ended };
	return { cases: results, declared: cases.size(), failure, printed };
}
