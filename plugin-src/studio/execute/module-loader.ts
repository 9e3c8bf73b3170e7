import { wrapReceivers } from "../../luau/wrap-receivers";
import { addressOf } from "../place/address";
import { resolveRequirePath } from "../place/require-path";
import { readText } from "../place/script-text";
import { CHUNK_NAME, compile } from "./compiler";
import { printable } from "./describe-value";
import type { Globals } from "./globals";
import type { OffLimits } from "./off-limits";
import type { Wrap } from "./stand-ins";

declare const setfenv: (target: Callback, environment: object) => void;

/** An error's message, with its module and line if it names them. */
export interface Failure {
	readonly message: string;
	readonly target?: ModuleScript;
	readonly line?: number;
}

/**
 * Rewrites and compiles the code of one run, and implements its `require`. Studio's own would run a module unwatched and
 * with the plugin's `_G`. It also caches each module's first result, ignores drafts and hides the cause of an error.
 */
export class ModuleLoader {
	/** A module's chunk is named after its position in this list, which is how an error is traced back to it. */
	private readonly started: ModuleScript[] = [];
	private readonly results = new Map<ModuleScript, { readonly text: string; readonly value: unknown }>();
	private readonly loading = new Set<ModuleScript>();
	private globals?: Globals;

	public constructor(
		private readonly wrap: Wrap,
		private readonly offLimits: OffLimits,
		private readonly createGlobals: (chunk: Callback) => Globals,
	) {}

	/** Compiles code that belongs to no script. Throws on a syntax error. */
	public compileCode(text: string): Callback {
		return this.compileAs(CHUNK_NAME, text);
	}

	/** Runs `text` as the module, and returns its value. */
	public load(module: ModuleScript, text: string): unknown {
		if (this.loading.has(module)) error(`${module.Name} is required while it is still loading.`, 0);
		const chunk = this.compileAs(`module${this.started.push(module)}`, text, module);
		this.loading.add(module);
		const [loaded, value] = pcall(chunk) as LuaTuple<[boolean, unknown]>;
		this.loading.delete(module);
		if (!loaded) error(value, 0);
		this.results.set(module, { text: readText(module), value });
		return value;
	}

	public toFailure(thrown: unknown): Failure {
		const [position, line, message] = printable(thrown).match("^module(%d+):(%d+): (.*)$");
		const target = this.started[(tonumber(position) ?? 0) - 1];
		return target === undefined
			? { message: printable(thrown) }
			: { message: message as string, target, line: tonumber(line) };
	}

	/** An error as text, which names a module by its address. */
	public describe(thrown: unknown): string {
		const { message, target, line } = this.toFailure(thrown);
		return target === undefined ? message : `${addressOf(target)}:${line}: ${message}`;
	}

	private compileAs(name: string, text: string, module?: ModuleScript): Callback {
		const wrapped = wrapReceivers(text);
		if (!wrapped.ok) error(`${name}:${wrapped.line}: ${wrapped.message}`, 0);
		const compiled = compile(wrapped.source, name);
		if (compiled.kind === "unavailable") error("loadstring is not available.", 0);
		if (compiled.kind === "error") error(`${name}:${compiled.line}: ${compiled.message}`, 0);
		this.globals ??= this.createGlobals(compiled.chunk);
		const own = {
			[wrapped.wrapper]: this.wrap,
			script: module,
			require: (wanted: unknown) => {
				const found = typeIs(wanted, "string") ? resolveRequirePath(module ?? game, wanted) : wanted;
				this.offLimits.check(found);
				if (!typeIs(found, "Instance") || !found.IsA("ModuleScript"))
					error(`${wanted} is not a ModuleScript in this place.`, 2);
				const [present, earlier] = [readText(found), this.results.get(found)];
				return earlier?.text === present ? earlier.value : this.load(found, present);
			},
		};
		setfenv(compiled.chunk, setmetatable(own, { __index: this.globals } as never));
		return compiled.chunk;
	}
}
