import { defineConfig } from "vitest/config";

export default defineConfig({
	test: {
		include: ["tests/**/*.test.ts"],
		// A test may start Lune, a relay and a browser, and must pass on a busy two-core machine.
		testTimeout: 120_000,
		hookTimeout: 120_000,
		expect: { poll: { timeout: 30_000 } },
		maxWorkers: 3,
		env: { STUDWRIGHT_DISCOVER: "0" },
	},
});
