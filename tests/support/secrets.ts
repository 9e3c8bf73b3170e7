import { createHash } from "node:crypto";

// Secrets for tests. Each is put together when the test runs, so that the repository holds nothing that looks like one.

const DIGITS = "0123456789";
const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
export const HEX = `${DIGITS}abcdef`;
export const BASE62 = DIGITS + CAPITALS + CAPITALS.toLowerCase();

/** Random-looking text that is the same for the same seed. */
export function noise(seed: string, length: number, alphabet = BASE62): string {
	const bytes = createHash("shake256", { outputLength: length }).update(seed).digest();
	return [...bytes].map((byte) => alphabet[byte % alphabet.length]).join("");
}

export const guid = (seed: string) => [8, 4, 4, 4, 12].map((size, index) => noise(seed + index, size, HEX)).join("-");
export const openAiKey = (seed: string) => ["sk", "proj", noise(seed, 156)].join("-");
/** The secret part of a Discord webhook's address. */
export const webhookPath = (seed: string) => `${noise(seed, 19, DIGITS)}/${noise(`${seed} token`, 68)}`;

const jwt = [{ alg: "RS256" }, { sub: noise("subject", 30) }]
	.map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
	.concat(noise("signature", 86))
	.join(".");

/** Keys that are known by their shape alone. */
export const SHAPED_KEYS = {
	OpenAI: openAiKey("openai"),
	Anthropic: ["sk", "ant", "api03", noise("anthropic", 95)].join("-"),
	Google: ["AI", "za", noise("google", 35)].join(""),
	Groq: ["gsk", noise("groq", 52)].join("_"),
	GitHub: ["ghp", noise("github", 36)].join("_"),
	"GitHub, fine-grained": ["github", "pat", noise("pat", 22), noise("pat2", 59)].join("_"),
	AWS: ["AK", "IA", noise("aws", 16, CAPITALS + DIGITS)].join(""),
	Stripe: ["sk", "live", noise("stripe", 24)].join("_"),
	Slack: ["xoxb", noise("team", 12, DIGITS), noise("slack", 24)].join("-"),
	"Discord bot": [`M${noise("bot", 25)}`, noise("time", 6), noise("mac", 38)].join("."),
	"JSON Web Token": jwt,
	"Open Cloud": noise("cloud", 48, `${BASE62}+/`) + Buffer.from(jwt).toString("base64"),
	ROBLOSECURITY: [
		"_",
		"WARNING:-DO-NOT-SHARE-THIS.--Sharing-this-will-allow-someone-to-log-in-as-you.",
		`_${noise("cookie", 700, HEX).toUpperCase()}`,
	].join("|"),
};

/** The stretches of 12 characters that a text shares with the secret. */
export function leaks(text: string, secret: string): string[] {
	const pieces = Array.from({ length: secret.length - 11 }, (_, start) => secret.slice(start, start + 12));
	return pieces.filter((piece) => text.includes(piece));
}

export const placeholdersIn = (text: string) => [...new Set(text.match(/MASKED_SECRET_[0-9a-f]{8}/g))];
