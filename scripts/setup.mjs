// Brings a checkout up to date: `node scripts/setup.mjs [packages] [build] [lune] [rojo]`.
// It runs before anything is installed, so what it loads at first imports only Node's own modules.
import { build } from "./build.mjs";
import { findLune } from "./lune.mjs";
import { installPackages } from "./packages.mjs";
import { main } from "./run.mjs";
import { findTool } from "./tools.mjs";

/** @type {Record<string, () => Promise<unknown>>} */
const STEPS = { packages: installPackages, build, lune: findLune, rojo: () => findTool("rojo") };

await main(async () => {
	for (const name of process.argv.slice(2)) {
		const step = STEPS[name];
		if (!step) throw new Error(`"${name}" is not a set-up step. Choose from: ${Object.keys(STEPS).join(", ")}.`);
		await step();
	}
});
