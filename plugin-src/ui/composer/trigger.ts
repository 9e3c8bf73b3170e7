/** The word before the cursor, when it starts a mention or a command. Positions count bytes from 1. */
export interface Trigger {
	readonly kind: "mention" | "command";
	/** What follows the @ or the /. */
	readonly query: string;
	readonly start: number;
	/** The position after the word. */
	readonly stop: number;
}

const MAX_WORD_BYTES = 100;

/** An @ must start a word, so that an email address opens nothing, and a / must start the message. */
export function findTrigger(text: string, cursor: number): Trigger | undefined {
	const [command] = text.match("^/(%a*)$") as LuaTuple<[string?]>;
	if (command !== undefined) return { kind: "command", query: command, start: 1, stop: text.size() + 1 };
	const from = math.max(cursor - MAX_WORD_BYTES, 1);
	const before = `${from === 1 ? " " : ""}${text.sub(from, cursor - 1)}`;
	const [query] = before.match("%s@([^%s@]*)$") as LuaTuple<[string?]>;
	if (query === undefined) return undefined;
	return { kind: "mention", query, start: cursor - query.size() - 1, stop: text.find("^%S*", cursor)[1]! + 1 };
}
