// How each scenario went when it was last played in this place. It is kept in the plugin's settings, so that playing
// changes nothing in the place.
import { t } from "@rbxts/t";
import { decodeJson, encodeJson } from "../host/json";
import { fromBase64, toBase64, type Storage } from "../host/storage";
import { placeIdentity } from "../place/place-identity";
import type { Save } from "./report";

const KEY = "results";
const MAX_RESULTS = 200;

/** `test` and `scripts` are digests: of the scenario, and of the game's scripts as they were played. */
const isResults = t.array(
	t.interface({ test: t.string, place: t.string, scripts: t.string, fault: t.optional(t.string) }),
);
export type PastResult = t.static<typeof isResults>[number];

let storage: Storage | undefined;
/** What the scenarios that have passed in this window saved, until they are kept. */
const saves = new Map<string, Save | undefined>();

export function keepResultsIn(given: Storage): void {
	storage = given;
}

/** Oldest first. Damaged results count as none. */
function readResults(): PastResult[] {
	const results = decodeJson(fromBase64(storage?.read(KEY) ?? "") ?? "");
	return isResults(results) ? results : [];
}

/** With no `fault`, it has passed. */
export function noteResult(test: string, scripts: string, fault: string | undefined): void {
	const place = placeIdentity().key;
	const results = readResults().filter((old) => old.test !== test || old.place !== place || old.scripts !== scripts);
	results.push({ test, place, scripts, fault });
	storage?.write(KEY, toBase64(encodeJson(results.filter((_, index) => index >= results.size() - MAX_RESULTS))));
}

/** A result for the very same scripts comes first, as after an undo. It holds in any place, as after publishing. */
export function lastResult(test: string, scripts: string): PastResult | undefined {
	const place = placeIdentity().key;
	const results = readResults().filter((result) => result.test === test);
	return (
		results.filter((result) => result.scripts === scripts).pop() ??
		results.filter((result) => result.place === place).pop()
	);
}

export function noteSave(test: string, save: Save | undefined): void {
	saves.set(test, save);
}

export function lastSave(test: string): Save | undefined {
	return saves.get(test);
}
