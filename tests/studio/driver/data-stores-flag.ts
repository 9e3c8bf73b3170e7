import type { StudioOptions } from "./options";

/** API access is a setting of a published game, so `denied` gives the place ids. */
const CHOICES: Record<string, StudioOptions> = {
	work: {},
	denied: { dataStores: "denied", placeId: 1234, gameId: 5678 },
	unpublished: { dataStores: "unpublished" },
};

/** The options for `--data-stores`. Throws for a word that it does not take. */
export function readDataStores(word = "work"): StudioOptions {
	if (!Object.hasOwn(CHOICES, word)) throw new Error(`--data-stores is work, denied or unpublished, not "${word}".`);
	return CHOICES[word]!;
}
