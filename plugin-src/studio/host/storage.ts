import { attempt, quietly } from "../../std/result";
import { optionalService } from "../place/services";

/** Every local plugin shares one settings file. */
const PREFIX = "Studwright_";
/** With several Studio windows open, a read can give nil and a write can vanish, with no error. */
const TRIES = 3;

/** Text in plugin settings. Keys are letters, digits and `_`, and values must hold no backslash: see `toBase64`. */
export interface Storage {
	readonly read: (key: string) => string | undefined;
	/** With no value, removes the key. Gives whether reading it back showed the change. */
	readonly write: (key: string, value: string | undefined) => boolean;
}

export function createStorage(owner: Plugin): Storage {
	const read = (key: string) => {
		for (let tries = 0; tries < TRIES; tries++) {
			const value = quietly(() => owner.GetSetting(PREFIX + key));
			if (value !== undefined) return tostring(value);
		}
		return undefined;
	};
	const write = (key: string, value: string | undefined) => {
		for (let tries = 0; tries < TRIES; tries++) {
			if (attempt(() => owner.SetSetting(PREFIX + key, value)).ok && read(key) === value) return true;
		}
		return false;
	};
	return { read, write };
}

/** A backslash, of which JSON is full, can corrupt the settings file. Nothing where Studio cannot encode. */
export function toBase64(text: string): string | undefined {
	return quietly(() => buffer.tostring(optionalService("EncodingService")!.Base64Encode(buffer.fromstring(text))));
}

export function fromBase64(text: string): string | undefined {
	return quietly(() => buffer.tostring(optionalService("EncodingService")!.Base64Decode(buffer.fromstring(text))));
}
