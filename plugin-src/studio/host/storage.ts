import { attempt, quietly } from "../../std/result";
import { optionalService } from "../place/services";

/** All local plugins share one settings file, so our keys need a prefix. */
const PREFIX = "Studwright_";
/** With several Studio windows open, a read can return nil and a write can be lost, both without an error. */
const TRIES = 3;

/** Text in plugin settings. Keys are letters, digits and `_`, and values must hold no backslash: see `toBase64`. */
export interface Storage {
	readonly read: (key: string) => string | undefined;
	/** Writes a value, or removes the key if it is undefined. Returns whether reading it back confirmed the write. */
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

/** Backslashes, which are common in JSON, can corrupt the settings file. Returns undefined if Studio cannot encode. */
export function toBase64(text: string): string | undefined {
	return quietly(() => buffer.tostring(optionalService("EncodingService")!.Base64Encode(buffer.fromstring(text))));
}

export function fromBase64(text: string): string | undefined {
	return quietly(() => buffer.tostring(optionalService("EncodingService")!.Base64Decode(buffer.fromstring(text))));
}
