import { CHUNK_NAME, compile } from "../execute/compiler";
import { runChunk } from "../execute/run-chunk";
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
		const run = runChunk(compiled.chunk, isStopped);
		ensure(run.printed === "nil nil Instance", `With setfenv, the code printed "${run.printed}".`);
		ensure(run.error === `${CHUNK_NAME}:3: on purpose`, `An error on line 3 came back as "${run.error}".`);
		return "setfenv hides the plugin and catches print, and errors give their line.";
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
