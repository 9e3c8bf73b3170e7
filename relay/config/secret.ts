import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, UserError } from "../user-error";

/** The secret that pairs this user's plugin with the relay. It is made on the first run, and again if it is damaged. */
export function loadSecret(home: string): string {
	const file = join(home, "secret");
	try {
		const saved = existsSync(file) ? readFileSync(file, "utf8").trim() : "";
		if (/^[0-9a-f]{64}$/.test(saved)) return saved;
		const secret = randomBytes(32).toString("hex");
		mkdirSync(home, { recursive: true, mode: 0o700 });
		writeFileSync(file, `${secret}\n`, { mode: 0o600 });
		return secret;
	} catch (error) {
		throw new UserError(
			`Cannot keep the pairing secret in ${file} (${messageOf(error)}). Set STUDWRIGHT_HOME to a folder that you can write to.`,
		);
	}
}
