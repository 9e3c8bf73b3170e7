const LISTS = ["items", "messages", "reviews"] as const;
const PREFIX = "Studwright_chat_";

type Lists<Part> = Record<(typeof LISTS)[number], Part[]>;

function decode<Value>(base64: string): Value {
	return JSON.parse(Buffer.from(base64, "base64").toString()) as Value;
}

/** The chats among a plugin's settings, decoded without its help. The format is in `app/saved-chats/format.ts`. */
export function savedChats<Body>(settings: Record<string, string>) {
	const read = (key: string) => JSON.parse(settings[key]!) as string;
	return Object.keys(settings)
		.filter((key) => key.startsWith(PREFIX))
		.map((key) => {
			const [format, head, encodedBody] = read(key).split(":") as [string, string, string];
			const { pages } = decode<{ pages?: Lists<string> }>(head);
			const body = decode<Lists<unknown>>(encodedBody);
			const page = (name: string) => decode<unknown[]>(read(`Studwright_page_${key.slice(PREFIX.length)}_${name}`));
			for (const list of LISTS) body[list] = [...(pages?.[list] ?? []).flatMap(page), ...body[list]];
			return { key, format, head, body: body as Body };
		});
}
