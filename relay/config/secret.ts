import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, UserError } from "../user-error";
import { writePrivately } from "./write-file";

/** The secret that pairs this user's plugin with the relay, if it has been made and is undamaged. */
export function savedSecret(home: string): string | undefined {
	const file = join(home, "secret");
	try {
		const saved = existsSync(file) ? readFileSync(file, "utf8").trim() : "";
		return /^[0-9a-f]{64}$/.test(saved) ? saved : undefined;
	} catch (error) {
		throw secretFileError(file, error);
	}
}

export function newSecret(): string {
	return randomBytes(32).toString("hex");
}

/** The saved secret. When there is none, `secret` is saved as it. */
export function loadSecret(home: string, secret = newSecret()): string {
	const saved = savedSecret(home);
	if (saved !== undefined) return saved;
	const file = join(home, "secret");
	try {
		writePrivately(file, `${secret}\n`);
		return secret;
	} catch (error) {
		throw secretFileError(file, error);
	}
}

function secretFileError(file: string, error: unknown): UserError {
	return new UserError(
		`Cannot keep the pairing secret in ${file} (${messageOf(error)}). Set STUDWRIGHT_HOME to a folder that you can write to.`,
	);
}
