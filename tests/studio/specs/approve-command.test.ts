import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { SCRIPTED_MODEL, startProvider } from "../../support/provider.ts";
import { planOf } from "../../support/replies.ts";

const SIMULATE = fileURLToPath(new URL("../driver/simulate.ts", import.meta.url));
const TSX = new URL("../../../node_modules/tsx/dist/loader.mjs", import.meta.url).href;

const part = (name: string, parent: string) => ({ type: "create_instance", className: "Part", name, parent });

test("simulate --approve skips a stuck step, and leaves an undo's conflict for the next click", async () => {
	const home = mkdtempSync(join(tmpdir(), "studwright-approve-"));
	const provider = await startProvider();
	onTestFinished(() => provider.close().then(() => rmSync(home, { recursive: true, force: true })));
	provider.queue(planOf(part("Lost", "Workspace.Nowhere"), part("Door", "Workspace")), "I give up.");
	const inherited = Object.entries(process.env).filter(([name]) => !/_API_KEY$|^STUDWRIGHT_/.test(name));
	const env = {
		...Object.fromEntries(inherited),
		STUDWRIGHT_HOME: home,
		STUDWRIGHT_DISCOVER: "0",
		STUDWRIGHT_BASE_URL: provider.url,
		STUDWRIGHT_MODEL: SCRIPTED_MODEL,
	};
	const look = ["--luau", `print(workspace:FindFirstChild("Door"))`];
	const steps = [
		["--approve", "--prompt", "add two parts", ...look],
		["--luau", `Instance.new("Part", workspace.Door)`, "--click", "Undo request", ...look],
		["--click", "Undo anyway", ...look],
	].flat();
	const run = await promisify(execFile)(process.execPath, ["--import", TSX, SIMULATE, ...steps], { cwd: home, env });
	expect(run.stdout).toBe("Door\nDoor\nnil\n");
});
