import { isUtf8 } from "node:buffer";
import { parse } from "dotenv";
import { isPlaceholder, isWellFormedKey, KEY_NAMES, recogniseKey } from "./keys";

/** The settings in a `.env` file, and the problems with its lines. */
export interface EnvContent {
	readonly values: Record<string, string>;
	/** Each completes the sentence "Line 3 of the file ...", and quotes nothing from the line, which may hold a key. */
	readonly faults: { readonly lineNumber: number; readonly fault: string }[];
}

const OPTION_NAMES = [
	"PROVIDER",
	"FALLBACK",
	"MODEL",
	"FAST_MODEL",
	"BASE_URL",
	"PORT",
	"PROMPT_TOKENS",
	"STALL_SECONDS",
	"DISCOVER",
];
/** These are not Studwright's own, but the names by which other programs know them too. */
export const NETWORK_NAMES = ["HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY", "NODE_EXTRA_CA_CERTS"];
export const SETTING_NAMES = [
	...KEY_NAMES,
	...OPTION_NAMES.map((name) => `STUDWRIGHT_${name}`),
	"ANTHROPIC_WORKSPACE_ID",
	...NETWORK_NAMES,
];

export function encodingOf(bytes: Buffer): "utf-16le" | "utf-16be" | "utf-8" {
	const mark = bytes.subarray(0, 2).toString("hex");
	return mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
}

/** Windows PowerShell writes UTF-16, also when it appends to a UTF-8 file. Old editors write Windows-1252. */
export function decodeEnv(bytes: Buffer): string {
	const encoding = encodingOf(bytes);
	const isAnsi = encoding === "utf-8" && !isUtf8(bytes);
	const text = isAnsi ? bytes.toString("latin1") : new TextDecoder(encoding).decode(bytes);
	return text.replaceAll("\0", "").replace(/ï»¿|ÿþ|þÿ/g, "");
}

/** Undoes what word processors and web pages do to copied text. */
export function plainText(text: string): string {
	return text
		.replace(/\p{Cf}/gu, "")
		.replace(/[“”„«»\x93\x94]/g, '"')
		.replace(/[‘’‚\x91\x92]/g, "'")
		.replace(/\s/g, " ")
		.trim();
}

/** The upper-case name and the value that a line sets. Shell syntax such as `export` or `setx` is accepted. */
export function readAssignment(line: string): [name: string, value: string] | undefined {
	const plain = plainText(line)
		.replace(/^setx +(\w+) +/i, "$1=")
		.replace(/^(export +|set +|\$env:)/i, "")
		.replace(/[;,]$/, "")
		.trimEnd()
		.replace(/^(["'`])(\w+ *=.*)\1$/, "$2")
		.replace(/^(["'])(\w+)\1/, "$2");
	// In double quotes, dotenv would read the \n of a Windows path as a line break.
	const [name, value] = Object.entries(parse(plain.replace(/=( *)"([A-Za-z]:\\[^"`]*)"/, "=$1`$2`")))[0] ?? [];
	return name === undefined || value === undefined ? undefined : [name.toUpperCase(), value.trim()];
}

/** Parses line by line, so that a problem has a line number and an empty duplicate does not erase an earlier value. */
export function parseEnv(text: string): EnvContent {
	const { values, faults }: EnvContent = { values: {}, faults: [] };
	if (text.startsWith("{\\rtf")) {
		return { values, faults: [{ lineNumber: 1, fault: "begins a rich text document: save the file as plain text" }] };
	}
	const lines = text.split(/\r\n?|\n/).map(plainText);
	for (let index = 0; index < lines.length; index++) {
		const line = lines[index] ?? "";
		if (line === "" || /^(#|\/\/|;|rem )/i.test(line)) continue;
		const report = (fault?: string) => fault !== undefined && faults.push({ lineNumber: index + 1, fault });
		const [name, value = ""] = readAssignment(line) ?? [];
		if (name === undefined) report(strayLineFault(line));
		else if (!SETTING_NAMES.includes(name)) {
			report(foreignNameFault(name, value));
			index = endOfValue(lines, index, value);
		} else if (value === "" || (KEY_NAMES.includes(name) && isPlaceholder(value))) continue;
		else if (KEY_NAMES.includes(name) && !isWellFormedKey(value)) {
			report(`gives ${name} a space, a quote or a character that no key has: paste the key again`);
		} else if (/^["'`]|["'`]$/.test(value)) report(`gives ${name} a quote that has no partner: remove it`);
		else {
			if ((values[name] ?? value) !== value) report(`sets ${name} a second time, and wins: remove one of the two`);
			values[name] = value;
		}
	}
	return { values, faults };
}

function strayLineFault(line: string): string {
	const keyName = recogniseKey(line.replace(/^["']/, ""));
	if (keyName !== undefined) return `looks like a key with no name: put ${keyName}= in front of it`;
	return "is not a setting: write it as NAME=value, or begin it with # to make it a comment";
}

/** Other programs may share the file, so an unknown name is reported only if it seems meant for Studwright. */
function foreignNameFault(name: string, value: string): string | undefined {
	if (name === "STUDWRIGHT_HOME") return "sets STUDWRIGHT_HOME, which only the environment can: remove the line";
	if (name.startsWith("STUDWRIGHT")) return `names no setting: use one of ${SETTING_NAMES.join(", ")}`;
	const meant = recogniseKey(value) ?? KEY_NAMES.find((known) => bareName(known) === bareName(name));
	if (meant === undefined || value === "") return undefined;
	return `has a key under a name that Studwright does not read: name it ${meant}`;
}

function bareName(name: string): string {
	return name.replace(/API|KEY|TOKEN|[^A-Z]/g, "");
}

/** The index of the last line of a quoted value that runs over several, as a certificate does. */
function endOfValue(lines: readonly string[], index: number, value: string): number {
	const quote = /^["'`]/.exec(value)?.[0];
	if (quote === undefined) return index;
	const end = lines.findIndex((line, at) => at > index && line.includes(quote));
	const closes = lines[end]?.indexOf(quote) === (lines[end] ?? "").length - 1;
	return closes ? end : index;
}
