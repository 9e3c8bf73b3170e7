import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const SIMULATE = fileURLToPath(new URL("../driver/simulate.ts", import.meta.url));
const TSX = new URL("../../../node_modules/tsx/dist/loader.mjs", import.meta.url).href;

test("simulate --play shows the test's output, and exits 1 when its code throws", () => {
	const home = mkdtempSync(join(tmpdir(), "studwright-play-"));
	onTestFinished(() => rmSync(home, { recursive: true, force: true }));
	const inherited = Object.entries(process.env).filter(([name]) => !/_API_KEY$|^STUDWRIGHT_/.test(name));
	const env = { ...Object.fromEntries(inherited), STUDWRIGHT_HOME: home, STUDWRIGHT_DISCOVER: "0" };
	const steps = ["--play", "print(game.Players.Player1.Character.Humanoid.Health) error('planted')"];
	const run = spawnSync(process.execPath, ["--import", TSX, SIMULATE, ...steps], { cwd: home, env, encoding: "utf8" });
	expect(run.stderr).toMatch(/--play failed: .*planted/);
	expect([run.stdout, run.status]).toEqual(["100\n", 1]);
});
