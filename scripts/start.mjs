// `npm start` for any shell. A stock PowerShell refuses to run `npm`, and some of npm's shims drop the `--` before options.
import { build } from "./build.mjs";
import { installPackages } from "./packages.mjs";
import { main } from "./run.mjs";

await main(async () => {
	await installPackages();
	await build();
	await import(new URL("../dist/cli.js", import.meta.url).href);
});
