import { existsSync, readFileSync, realpathSync } from "node:fs";
import { EOL } from "node:os";
import { messageOf, UserError } from "../user-error";
import { decodeEnv, encodingOf } from "./env-text";
import { writePrivately } from "./write-file";

/** Adds a key to the end of a settings file, in that file's encoding. Every byte before it stays as it is. */
export function saveKey(file: string, name: string, key: string): void {
	try {
		const target = existsSync(file) ? realpathSync(file) : file;
		const before = existsSync(target) ? readFileSync(target) : Buffer.alloc(0);
		const text = decodeEnv(before);
		const newline = /\r?\n/.exec(text)?.[0] ?? EOL;
		const value = /^[\w.-]+$/.test(key) ? key : `'${key}'`;
		const line = `${/(^|[\r\n])$/.test(text) ? "" : newline}${name}=${value}${newline}`;
		const encoding = encodingOf(before);
		const added = Buffer.from(line, encoding === "utf-8" ? "utf8" : "utf16le");
		// A UTF-16 file can have an odd length if the Command Prompt appended single-byte text to it.
		const padding = Buffer.alloc(encoding === "utf-8" ? 0 : before.length % 2);
		writePrivately(target, Buffer.concat([before, padding, encoding === "utf-16be" ? added.swap16() : added]));
	} catch (error) {
		throw new UserError(
			`Cannot save the key in ${file} (${messageOf(error)}). Set STUDWRIGHT_HOME to a folder that you can write to.`,
		);
	}
}
