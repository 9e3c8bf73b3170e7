import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
	test: {
		// Installing the package is slow and needs the registry, so `npm run test:install` runs those tests apart.
		include: [mode === "install" ? "tests/install/*.test.ts" : "tests/!(install)/**/*.test.ts"],
		// A test may start Lune, a relay and a browser, and must pass on a busy two-core machine.
		testTimeout: 120_000,
		hookTimeout: 120_000,
		expect: { poll: { timeout: 30_000 } },
		// Most tests spend their time waiting for simulated frames, so more workers than cores still help.
		maxWorkers: 5,
		env: { STUDWRIGHT_DISCOVER: "0" },
	},
}));
