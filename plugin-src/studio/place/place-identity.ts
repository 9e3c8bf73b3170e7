export interface PlaceIdentity {
	/** The same each time that this place is opened. */
	readonly key: string;
	readonly name: string;
}

/** An unpublished place has no id, or its template's, so its name has to do. The plugin leaves no mark of its own. */
export function placeIdentity(): PlaceIdentity {
	const isPublished = game.GameId !== 0 && game.PlaceId !== 0;
	return { key: isPublished ? string.format("id %.0f", game.PlaceId) : `name ${game.Name}`, name: game.Name };
}
