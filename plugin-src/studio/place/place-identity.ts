import type { Cleanup } from "../../std/signal";
import { readMark } from "./place-mark";

/** All that a plugin can know of which place is open. */
export interface PlaceIdentity {
	/** "id 1234", or "name Place1" for a place with no id. Other places may have it too, unless it is published. */
	readonly key: string;
	readonly isPublished: boolean;
	readonly name: string;
	readonly mark: readonly string[];
}

const ID_PROPERTIES = ["PlaceId", "GameId", "PlaceVersion"] as const;

export function isIdKey(key: string): boolean {
	return key.sub(1, 3) === "id ";
}

export function placeIdentity(): PlaceIdentity {
	const hasId = game.GameId !== 0 && game.PlaceId !== 0;
	return {
		key: hasId ? string.format("id %.0f", game.PlaceId) : `name ${game.Name}`,
		// An unpublished place can carry both ids of its template, but has no version.
		isPublished: hasId && game.PlaceVersion !== 0,
		name: game.Name,
		mark: readMark(),
	};
}

/** Publishing gives the open place its ids, one at a time. */
export function watchPlaceIds(listener: () => void): Cleanup {
	const links = ID_PROPERTIES.map((name) => game.GetPropertyChangedSignal(name).Connect(listener));
	return () => links.forEach((link) => link.Disconnect());
}
