import { digest } from "../digest";

const PREFIX = "MASKED_SECRET_";
const ID_DIGITS = 8;

/** A placeholder, with any letters that were added to it. It needs no escape in Luau, JSON or an address. */
export const PLACEHOLDER = `${PREFIX}%w*`;

/** The same for a secret in every window and after a reload, so a reopened chat's placeholders keep their meaning. */
export function placeholderFor(secret: string): string {
	const hash = tonumber(digest(secret).match("%x+$")[0], 16)!;
	return PREFIX + `%0${ID_DIGITS}x`.format(hash);
}

export function idOf(placeholder: string): string {
	return placeholder.sub(PREFIX.size() + 1);
}

export function holdsPlaceholder(text: string): boolean {
	return text.find(PREFIX, 1, true)[0] !== undefined;
}

/** The first thing in the text that is a placeholder, or was one before it was respelt, shortened or split. */
export function findLookalike(text: string): string | undefined {
	const exact = text.match("MASKED_SECRET[%w_]*")[0] as string | undefined;
	if (exact !== undefined) return exact;
	const [first, last] = text.lower().find("masked[^%w\n]*secret[^%w\n]?%x%x%x%x%x%x+");
	return first === undefined ? undefined : text.sub(first, last);
}

/** How many bytes at the end of a text may be a placeholder that is still arriving. */
export function unfinishedBytes(text: string): number {
	for (let bytes = math.min(text.size(), PREFIX.size() + ID_DIGITS); bytes > 0; bytes--) {
		const ending = text.sub(-bytes);
		if (ending.sub(1, PREFIX.size()) === PREFIX.sub(1, bytes)) return bytes;
	}
	return 0;
}
