import { mapStrings } from "../../connection/secrets/map-strings";
import type { SecretMask } from "../../connection/secrets/secret-mask";
import type { SavedChat } from "./format";

/** Gives a function that masks every text of a chat. A part is replaced when it changes, so only new parts are read. */
export function createChatMask(secrets: SecretMask): (chat: SavedChat) => SavedChat {
	// `masked` is absent for a part with no secret, since a value that holds its own key would never be collected.
	const parts = new WeakMap<object, { readonly revision: number; readonly masked?: object }>();
	const maskPart = <Part extends object>(part: Part, revision: number): Part => {
		const known = parts.get(part);
		if (known?.revision === revision) return (known.masked as Part | undefined) ?? part;
		const masked = mapStrings(part, secrets.mask);
		parts.set(part, { revision, masked: masked === part ? undefined : masked });
		return masked;
	};
	return (chat) =>
		secrets.together(() => {
			const { items, messages, reviews } = chat.body;
			const rest = mapStrings({ ...chat, body: { ...chat.body, items: [], messages: [], reviews: [] } }, secrets.mask);
			const revision = secrets.revision();
			const maskAll = <Part extends object>(list: readonly Part[]) => list.map((part) => maskPart(part, revision));
			const lists = { items: maskAll(items), messages: maskAll(messages), reviews: maskAll(reviews) };
			return { ...rest, body: { ...rest.body, ...lists } };
		});
}
