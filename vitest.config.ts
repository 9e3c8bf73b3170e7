import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
	test: {
		// Installing the package is slow and needs the registry, so `npm run test:install` runs those tests apart.
		include: [mode === "install" ? "tests/install/*.test.ts" : "tests/!(install)/**/*.test.ts"],
		// A test may start Lune, a relay and a browser, and must pass on a busy two-core machine.
		testTimeout: 120_000,
		hookTimeout: 120_000,
		expect: { poll: { timeout: 30_000 } },
		// Tests also wait in real time for the relay, so more workers than cores still help.
		maxWorkers: 5,
		// A worker's files share their imports, and with them the simulator's spare processes.
		isolate: false,
		env: { STUDWRIGHT_DISCOVER: "0" },
	},
}));
