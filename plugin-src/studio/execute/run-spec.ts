import { Transaction } from "../history/transaction";
import type { Lifetime } from "./lifetime";
import type { Failure } from "./module-loader";
import { runChunk, type Runtime } from "./run-chunk";

const CASE_SECONDS = 5;

export type SpecFailure = Failure;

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
function runWithTimeout(seconds: number, lifetime: Lifetime, call: Callback): { readonly thrown: unknown } | undefined {
	let outcome: { readonly thrown: unknown } | undefined = { thrown: `It did not finish in ${seconds} seconds.` };
	const deadline = os.clock() + seconds;
	const thread = task.defer(() => {
		const [returned, thrown] = pcall(call) as LuaTuple<[boolean, unknown]>;
		outcome = returned ? undefined : { thrown };
	});
	lifetime.adopt(thread);
	while (coroutine.status(thread) !== "dead" && os.clock() < deadline) task.wait();
	pcall(() => task.cancel(thread));
	return outcome;
}

/**
 * Runs `text` as the spec, against the present text of every module that it requires. What it changes is recorded in
 * `transaction`, and calls that could not be taken back are refused. Yields.
 */
export function runSpec(
	spec: ModuleScript,
	text: string,
	isStopped: () => boolean,
	seconds = CASE_SECONDS,
	transaction = new Transaction(),
): SpecRun {
	const results: CaseResult[] = [];
	let cases: Case[] = [];
	let failure: SpecFailure | undefined;
	const main = ({ loader, lifetime }: Runtime) => {
		const attempt = (call: Callback) => {
			const outcome = runWithTimeout(seconds, lifetime, call);
			return outcome && loader.toFailure(outcome.thrown);
		};
		failure = attempt(() => (cases = casesOf(loader.load(spec, text))));
		for (const { name, body } of cases) results.push({ name, failure: attempt(body) });
	};
	const { printed, error: ended } = runChunk(main, isStopped, { transaction });
	failure ??= ended === undefined ? undefined : { message: ended };
	return { cases: results, declared: cases.size(), failure, printed };
}
