import { afterAll, beforeAll } from "vitest";
import { openStudio } from "../../studio/driver/studio";

/** Opens one simulated Studio for a test file, and gives two ways to reach the built plugin's modules in it. */
export function shareStudio() {
	let studio: Awaited<ReturnType<typeof openStudio>>;
	beforeAll(async () => {
		studio = await openStudio({ start: false });
	});
	afterAll(() => studio.close());

	const run = (code: string, input?: unknown) => studio.inPlugin(code, input);
	const call = (module: string, name: string, ...args: unknown[]) =>
		run("return import(input.module)[input.name](table.unpack(input.args))", { module, name, args });
	return { run, call };
}
