import type { Pacer } from "../../std/pacer";
import { quietly } from "../../std/result";
import { allScripts } from "../place/place-index";
import { readText, type AnyScript } from "../place/script-text";
import { isSeamText } from "../place/seam";
import { optionalService } from "../place/services";
import { connectionsTo } from "./connections";
import { isOurTestRunning } from "./copies";

/** Whether Studio reports a running test. Two APIs are checked, since a Studio version may lack either. */
export function isStudioTesting(): boolean {
	const isEditing = quietly(() => optionalService("StudioTestService")?.EditModeActive);
	return isEditing === false || !connectionsTo("Test").isEmpty();
}

/** Whether a playtest runs, ours or the developer's. */
export function isPlaytestRunning(): boolean {
	return isOurTestRunning() || isStudioTesting();
}

export function isPublished(): boolean {
	// An unpublished place carries its template's PlaceId, but no GameId.
	return game.GameId !== 0;
}

/** Whether the game's scripts may make web requests. */
export function allowsHttp(): boolean {
	return quietly(() => game.GetService("HttpService").HttpEnabled) !== false;
}

/** The scripts that could reach real players' saved data in a test with no stand-ins. Yields. */
export function liveDataScripts(pace: Pacer): AnyScript[] {
	if (!isPublished()) return [];
	return allScripts(pace).filter((target) => {
		pace();
		const text = readText(target);
		return text.find("DataStoreService", 1, true)[0] !== undefined && !isSeamText(text);
	});
}
