import { newGuid } from "../host/json";
import type { Addresser } from "./address";
import { handleOf, instanceOfHandle } from "./handles";
import { lookUp } from "./resolve";
import { isInPlace } from "./services";

/** Handles mean nothing after the plugin reloads. */
const LOAD = newGuid().sub(1, 6);

/** A text by which an object is found again: as itself until the plugin reloads, and after that by its address. */
export function bookmarkOf(instance: Instance, address: Addresser): string {
	return `${LOAD}${handleOf(instance)} ${isInPlace(instance) ? address(instance) : ""}`;
}

export function findBookmark(bookmark: string): Instance | undefined {
	const [load, handle, address] = bookmark.match("^(%w%w%w%w%w%w)(%w+) (.*)$") as LuaTuple<[string?, string?, string?]>;
	const found = load === LOAD ? instanceOfHandle(handle!) : lookUp(address ?? "");
	return found !== undefined && isInPlace(found) ? found : undefined;
}
