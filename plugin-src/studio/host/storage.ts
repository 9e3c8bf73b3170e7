import { attempt, quietly } from "../../std/result";
import { optionalService } from "../place/services";

/** All local plugins share one settings file, so our keys need a prefix. */
const PREFIX = "Studwright_";
/** With several Studio windows open, a read can return nil and a write can be lost, both without an error. */
const TRIES = 3;
/** Studio can also give nil for every key. This one always has a value, which tells that from a key that has none. */
const CANARY = `${PREFIX}canary`;
/** For this long after a read has failed, a write may be based on it. */
const DOUBT_SECONDS = 0.05;

/** Text in plugin settings. Keys are letters, digits and `_`, and values must hold no backslash: see `toBase64`. */
export interface Storage {
	readonly read: (key: string) => string | undefined;
	/** Whether a `read` has just given nothing only because Studio cannot read its settings. */
	readonly isUnreadable: () => boolean;
	/**
	 * Writes a value, or removes the key if it is undefined. Returns whether reading it back confirmed the write. Nothing
	 * is written while the settings cannot be read, since it would replace what could not be seen.
	 */
	readonly write: (key: string, value: string | undefined) => boolean;
}

export function createStorage(owner: Plugin): Storage {
	let failedAt = -math.huge;
	let hasPlacedCanary = false;
	const get = (name: string) => {
		for (let tries = 0; tries < TRIES; tries++) {
			const value = quietly(() => owner.GetSetting(name));
			if (value !== undefined) return tostring(value);
		}
		return undefined;
	};
	const placeCanary = () => {
		hasPlacedCanary = true;
		return attempt(() => owner.SetSetting(CANARY, "yes")).ok && get(CANARY) !== undefined;
	};
	const read = (key: string) => {
		const value = get(PREFIX + key);
		if (value !== undefined) return value;
		// Each write costs Studio its whole settings file, so reads try only once to put the canary there.
		if (get(CANARY) !== undefined || (!hasPlacedCanary && placeCanary())) return get(PREFIX + key);
		failedAt = os.clock();
		return undefined;
	};
	const isUnreadable = () => os.clock() - failedAt < DOUBT_SECONDS;
	const write = (key: string, value: string | undefined) => {
		if ((get(CANARY) === undefined && !placeCanary()) || isUnreadable()) return false;
		for (let tries = 0; tries < TRIES; tries++) {
			if (attempt(() => owner.SetSetting(PREFIX + key, value)).ok && read(key) === value) return !isUnreadable();
		}
		return false;
	};
	return { read, isUnreadable, write };
}

/** Backslashes, which are common in JSON, can corrupt the settings file. Returns undefined if Studio cannot encode. */
export function toBase64(text: string): string | undefined {
	return quietly(() => buffer.tostring(optionalService("EncodingService")!.Base64Encode(buffer.fromstring(text))));
}

export function fromBase64(text: string): string | undefined {
	return quietly(() => buffer.tostring(optionalService("EncodingService")!.Base64Decode(buffer.fromstring(text))));
}
