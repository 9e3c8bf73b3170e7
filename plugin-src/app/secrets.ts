import type { ModelLink } from "../connection/relay-link";
import { maskedLink } from "../connection/secrets/masked-link";
import { placeTexts } from "../connection/secrets/place-texts";
import { SecretMask } from "../connection/secrets/secret-mask";
import type { Pacer } from "../std/pacer";
import type { Storage } from "../studio/host/storage";
import type { Notify } from "./notify";
import type { SavedChat } from "./saved-chats/format";
import { createChatMask } from "./saved-chats/mask-chat";
import type { TaskRunner } from "./task-runner";

const TOLD_KEY = "secrets_told";
const NOTICE =
	"Studwright found a key or webhook address. The model and saved chats get a placeholder, and your scripts keep the real one.";

export interface SecretsDeps {
	readonly storage: Storage;
	readonly tasks: TaskRunner;
	readonly notify: Notify;
}

/** The ways out of a window. They share what is known, so a secret has one placeholder in all of them. */
export interface Secrets {
	/** A text as a provider gets it. It does not yield. */
	readonly maskText: (text: string) => string;
	readonly maskChat: (chat: SavedChat) => SavedChat;
	readonly maskLink: (link: ModelLink) => ModelLink;
	/** Looks through the place ahead of a request, which then has only the changes to look at. Yields. */
	readonly learnPlace: (pace: Pacer) => void;
}

export function createSecrets({ storage, tasks, notify }: SecretsDeps): Secrets {
	const mask = new SecretMask();
	let toldIn: "output" | "chat" | undefined;
	const tell = () => {
		if (toldIn === "chat" || storage.read(TOLD_KEY) !== undefined) return;
		if (tasks.isBusy()) {
			toldIn = "chat";
			notify("info", NOTICE);
			storage.write(TOLD_KEY, "yes");
		} else if (toldIn === undefined) {
			// A completion needs no widget. Output is easily missed, so the chat will still say it.
			toldIn = "output";
			print(NOTICE);
		}
	};
	return {
		maskText: (text) => mask.mask(text),
		learnPlace: (pace) => mask.learnPlace(placeTexts(pace), pace),
		maskChat: createChatMask(mask),
		maskLink: (link) => maskedLink(link, mask, tell),
	};
}
