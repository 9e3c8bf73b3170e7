import { defineConfig } from "vitest/config";

/** The tests that have a command of their own. Installing needs the registry, and proving the tasks tests no product code. */
const APART: Record<string, string> = { install: "tests/install/*.test.ts", tasks: "tests/evals/proofs/*.test.ts" };

export default defineConfig(({ mode }) => ({
	test: {
		include: [APART[mode] ?? "tests/**/*.test.ts"],
		exclude: mode in APART ? [] : Object.values(APART),
		// A test may start Lune, a relay and a browser, and must pass on a busy two-core machine.
		testTimeout: mode === "tasks" ? 600_000 : 120_000,
		hookTimeout: 120_000,
		expect: { poll: { timeout: 30_000 } },
		// Tests also wait in real time for the relay, so more workers than cores still help.
		maxWorkers: 5,
		...(mode === "tasks" && { maxConcurrency: 2 }),
		// A worker's files share their imports, and with them the simulator's spare processes.
		isolate: false,
		env: { STUDWRIGHT_DISCOVER: "0" },
	},
}));
