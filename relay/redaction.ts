const HIDDEN = "[hidden]";

/** Local servers take dummy keys such as "ollama". Hiding an ordinary word would corrupt the model's code. */
const MIN_SECRET_LENGTH = 12;

/** The secrets that are long enough to redact. The longest comes first, since one may contain another. */
function secretsToHide(secrets: readonly string[], minLength = MIN_SECRET_LENGTH): string[] {
	return secrets.filter((secret) => secret.length >= minLength).sort((first, second) => second.length - first.length);
}

export function redact(text: string, secrets: readonly string[], minLength = MIN_SECRET_LENGTH): string {
	return secretsToHide(secrets, minLength).reduce((result, secret) => result.replaceAll(secret, HIDDEN), text);
}

/** Hides secrets in a stream, also where one is split between chunks. */
export class StreamRedactor {
	private readonly secrets: readonly string[];
	private held = "";

	constructor(secrets: readonly string[]) {
		this.secrets = secretsToHide(secrets);
	}

	/** Returns the text that can no longer turn out to be part of a secret. */
	push(chunk: string): string {
		const text = redact(this.held + chunk, this.secrets);
		const safe = text.length - Math.max(0, ...this.secrets.map((secret) => overlap(text, secret)));
		this.held = text.slice(safe);
		return text.slice(0, safe);
	}

	/** Call at the end of the stream. Returns the text held back, redacted if it is a long prefix of a secret. */
	rest(): string {
		return this.held.length < MIN_SECRET_LENGTH ? this.held : HIDDEN;
	}
}

/** The length of the longest suffix of `text` that is a prefix of `secret`. */
function overlap(text: string, secret: string): number {
	for (let length = Math.min(text.length, secret.length - 1); length > 0; length--) {
		if (text[text.length - length] === secret[0] && secret.startsWith(text.slice(-length))) return length;
	}
	return 0;
}
