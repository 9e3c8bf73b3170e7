import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { plainText, readAssignment } from "../config/env-text";
import { isPlaceholder, isWellFormedKey, recogniseKey } from "../config/keys";
import { saveKey } from "../config/save-key";
import { allKeys, isRedirectedByProject, type Settings } from "../config/settings";
import { chooseProvider } from "../providers/choice";
import { discoverServer } from "../providers/discovery";
import { PROVIDER_KEY_NAMES, PROVIDERS } from "../providers/table";

/** Asks a question, and gives the answer, or "" when there is none. What is typed does not show. */
export type Ask = (question: string) => Promise<string>;

const HOSTED = PROVIDERS.filter(({ keyName }) => keyName !== undefined);
const MIN_KEY_LENGTH = 16;

/** Asks for a key in the terminal, if no key is set and no local model server is running. */
export async function offerToSaveKey(settings: Settings): Promise<void> {
	const choice = chooseProvider(settings);
	if (choice.kind === "ready" || allKeys(settings).length > 0 || isRedirectedByProject(settings)) return;
	if ((await discoverServer(choice.candidates ?? [])) !== undefined) return;

	const terminal = openTerminal();
	for (const fault of settings.faults) console.log(fault);
	console.log(`Studwright needs an API key from one of ${HOSTED.map(({ label }) => label).join(", ")}.`);
	console.log("Gemini's is free: https://aistudio.google.com/apikey");
	const answer = await askForKey(terminal.ask).finally(terminal.close);
	if (answer === undefined) return;
	saveKey(settings.userFile, answer.name, answer.key);
	console.log(`Saved it as ${answer.name} in ${settings.userFile}.`);
}

/** A key and the setting that it belongs in, unless the user skips. */
export async function askForKey(ask: Ask): Promise<{ name: string; key: string } | undefined> {
	let prompt = "Paste a key (it will not show) and press Enter";
	for (;;) {
		const typed = plainText(await ask(`${prompt}, or press Enter alone to skip: `));
		if (typed === "") return undefined;
		const [typedName = "", value = ""] = readAssignment(typed) ?? [];
		const isNamed = PROVIDER_KEY_NAMES.includes(typedName);
		const key = isNamed ? value : typed.replace(/^(["'])(.*)\1$/, "$2");
		if (key.length >= MIN_KEY_LENGTH && isWellFormedKey(key) && !isPlaceholder(key)) {
			const name = isNamed ? typedName : (recogniseKey(key) ?? (await askForProvider(ask)));
			return name === undefined ? undefined : { name, key };
		}
		prompt = "That is not a whole key. Paste it again (if Ctrl+V does nothing, right-click)";
	}
}

async function askForProvider(ask: Ask): Promise<string | undefined> {
	const choices = HOSTED.map(({ label }, index) => `${index + 1} ${label}`).join(", ");
	for (;;) {
		const answer = (await ask(`Whose key is it? ${choices}. Type a number and press Enter: `)).trim().toLowerCase();
		if (answer === "") return undefined;
		const provider = HOSTED.find(({ id }, index) => answer === id || answer === String(index + 1));
		if (provider !== undefined) return provider.keyName;
	}
}

/** Hides what is typed: readline turns off the terminal's echo and echoes to its own output, which is discarded. */
function openTerminal(): { ask: Ask; close: () => void } {
	const nullOutput = new Writable({ write: (_chunk, _encoding, done) => done() });
	const reader = createInterface({ input: process.stdin, output: nullOutput, terminal: true, historySize: 0 });
	const lines = reader[Symbol.asyncIterator]();
	reader.on("SIGINT", () => {
		reader.close();
		console.log();
		process.exit(130);
	});
	return {
		async ask(question) {
			process.stdout.write(question);
			const line = await lines.next();
			console.log();
			return line.done === true ? "" : line.value;
		},
		close: () => reader.close(),
	};
}
