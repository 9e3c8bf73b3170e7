import { afterAll, beforeAll, onTestFinished } from "vitest";
import { openStudio, type Studio, type StudioOptions } from "../driver/studio";

/** Gives the tests of a file or suite one Studio, with no plugin unless `options` names one. */
export function useStudio(options: () => StudioOptions | Promise<StudioOptions> = () => ({})): Studio {
	const studio = {} as Studio;
	beforeAll(async () => {
		Object.assign(studio, await openStudio({ plugin: false, ...(await options()) }));
	});
	afterAll(() => studio.close());
	return studio;
}

/** Gives the running test a Studio of its own, with no plugin. */
export async function openForTest(options: StudioOptions = {}): Promise<Studio> {
	const studio = await openStudio({ plugin: false, ...options });
	onTestFinished(studio.close);
	return studio;
}
