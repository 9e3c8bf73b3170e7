import { attempt } from "../../std/result";
import type { CallContext } from "./engine-calls";
import type { Lifetime } from "./lifetime";
import type { Output } from "./output";
import type { StandIns } from "./stand-ins";
import { callWith, variadic } from "./varargs";

export type Globals = Record<string, unknown>;

declare const getfenv: (target: Callback) => Globals;

/** Globals that lead to the plugin, to Studio's settings, or to code that has not been rewritten. */
const HIDDEN = new Set(
	"plugin script getfenv setfenv loadstring require settings UserSettings PluginManager DebuggerManager".split(" "),
);

function extended(library: unknown, members: object): object {
	return setmetatable(members, { __index: library, __metatable: "The metatable is locked" } as never);
}

/** Every way to start a thread, each of which hands the thread to `lifetime`. */
function threadGlobals(lifetime: Lifetime): Globals {
	const starter = (start: Callback, bodyIndex: number) =>
		variadic((values) => {
			const body = values[bodyIndex];
			if (typeIs(body, "function")) values[bodyIndex] = lifetime.reporting(body);
			const results = callWith(start, values);
			if (typeIs(body, "function")) lifetime.adoptTask(results[0] as thread);
			else lifetime.adopt(results[0] as thread);
			return results;
		});
	const [defer, later] = [starter(task.defer, 0), starter(task.delay, 1)];
	const create = (body: Callback) => lifetime.adopt(coroutine.create(body));
	const wrap = (body: Callback) =>
		coroutine.wrap(
			variadic((values) => {
				lifetime.adopt(coroutine.running());
				return callWith(body, values);
			}),
		);
	return {
		task: extended(task, { spawn: starter(task.spawn, 0), defer, delay: later }),
		coroutine: extended(coroutine, { create, wrap }),
		spawn: defer,
		Spawn: defer,
		delay: later,
		Delay: later,
	};
}

/** `debug`, without the means to pick functions off the stack, where the plugin's and the engine's own are. */
function debugLibrary(real: Globals): object {
	const info = variadic((values) => {
		// Two calls of ours lie between the code and `debug.info`, besides this one.
		const level = values[0];
		if (typeIs(level, "number")) values[0] = level + 3;
		const results = callWith(real.info as Callback, values);
		for (const index of $range(0, results.n - 1)) if (typeIs(results[index], "function")) results[index] = undefined;
		return results;
	});
	const { traceback, profilebegin, profileend, setmemorycategory, resetmemorycategory } = real;
	return { info, traceback, profilebegin, profileend, setmemorycategory, resetmemorycategory };
}

/** The globals that the code and its modules share for one run. `chunk` is any function that `loadstring` made. */
export function createGlobals(
	chunk: Callback,
	context: CallContext,
	{ wrap, forwarding }: StandIns,
	output: Output,
): Globals {
	const real = getfenv(chunk);
	const constructors = real.Instance as { readonly new: (className: unknown) => Instance };
	const own: Globals = {
		...threadGlobals(context.lifetime),
		print: variadic((values) => output.print(values)),
		warn: variadic((values) => output.print(values, "Warning: ")),
		_G: {},
		shared: {},
		debug: debugLibrary(real.debug as Globals),
		Instance: extended(constructors, {
			new: (className: unknown, parent?: Instance) => {
				const made = attempt(() => {
					const instance = constructors.new(className);
					if (parent !== undefined) (wrap(instance) as Instance).Parent = parent;
					return instance;
				});
				return made.ok ? made.value : error(made.error, 2);
			},
		}),
		setmetatable: forwarding.setmetatable,
		rawset: forwarding.rawset,
	};
	return setmetatable(own, { __index: (_, name) => (HIDDEN.has(name as string) ? undefined : real[name as string]) });
}
