import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a program in the checkout and throws unless it succeeds. Its output goes to standard error, because standard
 * output belongs to the command that set-up precedes.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export function run(program, args, options = {}) {
	return new Promise((resolve, reject) => {
		const child = spawn(program, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
		child.on("error", (cause) => reject(new Error(`Could not start ${program}: ${cause.message}`)));
		child.on("close", (code, signal) => {
			if (code === 0) resolve();
			else reject(new Error(`${[program, ...args].join(" ")} failed (${signal ?? `exit code ${code}`}).`));
		});
	});
}

/**
 * Runs a script's body, and reports a failure as its message alone.
 * @param {() => Promise<void>} body
 */
export async function main(body) {
	try {
		await body();
	} catch (failure) {
		console.error(failure instanceof Error ? failure.message : failure);
		process.exitCode = 1;
	}
}
