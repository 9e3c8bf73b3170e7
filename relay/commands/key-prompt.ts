import { plainText, readAssignment } from "../config/env-text";
import { isPlaceholder, isWellFormedKey, recogniseKey } from "../config/keys";
import { saveKey } from "../config/save-key";
import { allKeys, isRedirectedByProject, type Settings } from "../config/settings";
import { chooseProvider } from "../providers/choice";
import { discoverServer } from "../providers/discovery";
import { PROVIDER_KEY_NAMES, PROVIDERS } from "../providers/table";
import type { Ask } from "./terminal";

const HOSTED = PROVIDERS.filter(({ keyName }) => keyName !== undefined);
const MIN_KEY_LENGTH = 16;

/** Asks for a key in the terminal, if no key is set and no local model server is running. */
export async function offerToSaveKey(settings: Settings, ask: Ask): Promise<void> {
	const choice = chooseProvider(settings);
	if (choice.kind === "ready" || allKeys(settings).length > 0 || isRedirectedByProject(settings)) return;
	if ((await discoverServer(choice.candidates ?? [])) !== undefined) return;

	for (const fault of settings.faults) console.log(fault);
	console.log(`Studwright needs an API key from one of ${HOSTED.map(({ label }) => label).join(", ")}.`);
	console.log("Gemini's is free if you are 18 or older: https://aistudio.google.com/apikey");
	console.log("Google may read what a free key sends, and use it to improve its products. A local model needs no key.");
	const answer = await askForKey(ask);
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
		// Since nothing shows, people paste twice.
		const key = isNamed ? value : typed.replace(/^(.{20,})\1+$/, "$1").replace(/^(["'])(.*)\1$/, "$2");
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
