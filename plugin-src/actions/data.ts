import type { Listing, ObjectData } from "../protocol/data";
import type { Json } from "../protocol/declaration";
import { truncate } from "../std/text";
import { addressOf, createAddresser, type Addresser } from "../studio/place/address";
import { printJson } from "../studio/values/print-json";

const PAGE_ITEMS = 200;
const VALUE_BYTES = 2000;

export function objectData(instance: Instance, address: Addresser = addressOf): ObjectData {
	return { name: instance.Name, className: instance.ClassName, path: `game.${address(instance)}` };
}

export function objectsData(instances: readonly Instance[]): ObjectData[] {
	const address = createAddresser();
	return instances.map((instance) => objectData(instance, address));
}

/** One page of a list. `write` is called only for the items on that page. */
export function listing<T extends defined, Item extends Json>(
	all: readonly T[],
	skip: number | undefined,
	write: (item: T) => Item,
): Listing<Item> {
	const first = skip ?? 0;
	const following = math.min(first + PAGE_ITEMS, all.size());
	const items: Item[] = [];
	for (let index = first; index < following; index++) items.push(write(all[index]));
	return { items, count: all.size(), nextSkip: following < all.size() ? following : undefined };
}

/**
 * Replaces a long value with a `{startsWith, bytes}` object. No property accepts that object, so a client cannot write
 * the truncated value back by mistake.
 */
export function boundedValue(json: Json, maxBytes = VALUE_BYTES): Json {
	const text = typeIs(json, "string") ? json : printJson(json);
	return text.size() <= maxBytes ? json : { startsWith: truncate(text, maxBytes), bytes: text.size() };
}
