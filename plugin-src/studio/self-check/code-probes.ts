import { attempt } from "../../std/result";
import { CHUNK_NAME, compile } from "../execute/compiler";
import { runChunk, runSource } from "../execute/run-chunk";
import { Transaction } from "../history/transaction";
import { readText } from "../place/script-text";
import { ensure, type Probe } from "./probe";

const UNAVAILABLE = "loadstring is not available.";
const SAMPLE = 'print(plugin, script, typeof(workspace))\ntask.wait()\nerror("on purpose")';

export const syntaxErrors: Probe = {
	name: "Syntax errors",
	run: () => {
		const compiled = compile("local first = 1\nlocal = 2");
		ensure(compiled.kind !== "unavailable", UNAVAILABLE);
		ensure(compiled.kind === "error", "Broken code compiled.");
		ensure(compiled.line === 2, `An error on line 2 was read as line ${compiled.line}: ${compiled.message}`);
		return `Line 2: ${compiled.message}`;
	},
};

export const runningCode: Probe = {
	name: "Running code",
	run: ({ isStopped }) => {
		const compiled = compile(SAMPLE);
		ensure(compiled.kind === "chunk", compiled.kind === "error" ? compiled.message : UNAVAILABLE);
		const run = runSource(SAMPLE, isStopped, { transaction: new Transaction() });
		ensure(run.printed === "nil nil Instance", `With setfenv, the code printed "${run.printed}".`);
		ensure(run.error === `${CHUNK_NAME}:3: on purpose`, `An error on line 3 came back as "${run.error}".`);
		return "setfenv hides the plugin and catches print, and errors give their line.";
	},
};

/** It works on objects outside the place, so it adds no step to Studio's undo history. */
const WATCHED_SAMPLE = `local folder, event = Instance.new("Folder"), Instance.new("BindableEvent")
event.Parent = folder
folder.Name ..= "s"
pcall(event.Destroy, event)
Instance.new("Model"):ScaleTo(2)
local connection = event.Event:Connect(print)
local thread = coroutine.create(function() event.Event:Wait() end)
coroutine.resume(thread)
report(folder, event, connection, thread, (pcall(game.GetService, game, "CoreGui")), PluginManager)`;

export const watchedCode: Probe = {
	name: "Watching code",
	skipReason: () => (compile("").kind === "unavailable" ? "It needs loadstring." : undefined),
	run: ({ isStopped }) => {
		let inspect = (): void => error("The code did not reach its last line.", 0);
		const report = (
			folder: Folder,
			event: BindableEvent,
			link: RBXScriptConnection,
			thread: thread,
			reached: boolean,
			manager: unknown,
		) => {
			inspect = () => {
				ensure(folder.Name === "Folders", "A write through a stand-in did not arrive.");
				ensure(
					event.Parent === undefined && attempt(() => (event.Parent = folder)).ok,
					"Destroy was not turned into a removal.",
				);
				ensure(!link.Connected, "A connection outlived the code.");
				ensure(coroutine.status(thread) === "dead", "A thread that waited for an event outlived the code.");
				ensure(!reached && manager === undefined, "The code reached Studio's own interface.");
			};
		};
		const run = runChunk(({ loader }) => loader.compileCode(`local report = ... ${WATCHED_SAMPLE}`)(report), isStopped);
		ensure(run.error === undefined, `The code failed: ${run.error}`);
		inspect();
		return "Writes and calls pass through stand-ins, and threads and connections end with the code.";
	},
};

/** Code assigns `Source` where nothing may yield, and a rollback straight after compares the editor's text with it. */
export const sourceAssignment: Probe = {
	name: "Assigning Source",
	run: () => {
		const module = new Instance("ModuleScript");
		module.Source = "return 1";
		ensure(readText(module) === "return 1", "The editor's text lags behind Source.");
		return "The editor's text follows Source at once.";
	},
};

export const modelScale: Probe = {
	name: "Model scale",
	run: () => {
		const outer = new Instance("Model");
		const part = new Instance("Part", new Instance("Model", outer));
		const size = part.Size;
		outer.ScaleTo(2);
		ensure(outer.GetScale() === 2 && part.Size === size.mul(2), "ScaleTo did not scale the model at once.");
		outer.ScaleTo(1);
		ensure(part.Size === size && (part.Parent as Model).GetScale() === 1, "Scaling back did not restore the model.");
		return "ScaleTo acts at once, and scaling back restores nested models.";
	},
};

/** Only reads the setting, because triggering the timeout would freeze Studio for that long. */
export const scriptTimeout: Probe = {
	name: "Script timeout",
	run: () => {
		const seconds = settings().Studio.ScriptTimeoutLength;
		ensure(seconds > 0, "It is off, so code with an endless loop would freeze Studio for good.");
		return `${seconds} seconds.`;
	},
};
