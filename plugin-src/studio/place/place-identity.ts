export interface PlaceIdentity {
	/** The same each time that this place is opened. */
	readonly key: string;
	readonly name: string;
}

/**
 * Identifies the place by its id. An unpublished place has no id of its own, so its name is used instead. The plugin
 * stores no id in the place.
 */
export function placeIdentity(): PlaceIdentity {
	const isPublished = game.GameId !== 0 && game.PlaceId !== 0;
	return { key: isPublished ? string.format("id %.0f", game.PlaceId) : `name ${game.Name}`, name: game.Name };
}
