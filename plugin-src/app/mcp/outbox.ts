import type { CallResult, EncodedResult } from "../../protocol/calls";
import { encodeJson } from "../../studio/host/json";

/** `PostAsync` refuses 1,024,000 bytes. `RequestAsync` is said not to, but a poll that cannot leave would hold up every call. */
const MAX_BYTES = 900_000;
const TOO_LARGE = "The answer is too large for Studio to send. Ask for less at a time.";

interface Letter {
	readonly result: EncodedResult;
	readonly bytes: number;
	isUnderWay: boolean;
}

/** Results that ride on one request. */
export interface Load {
	readonly results: readonly EncodedResult[];
	readonly settle: (arrived: boolean) => void;
}

function toLetter(result: CallResult): Letter {
	const encoded = { id: result.id, json: encodeJson(result) };
	return { result: encoded, bytes: encodeJson(encoded).size(), isUnderWay: false };
}

/** A write keeps its status, since it has happened. */
function emptied(result: CallResult): CallResult {
	const keepsStatus = result.change !== undefined;
	return {
		...result,
		outcomes: result.outcomes.map(({ status }) => ({ status: keepsStatus ? status : "failed", text: TOO_LARGE })),
	};
}

/** Keeps each result until the relay is known to have it. */
export class Outbox {
	private letters: Letter[] = [];

	/** `id` is the call's that the result answers. */
	public add(id: string, result: CallResult): void {
		const forms = [() => result, () => emptied(result), () => emptied({ ...result, outcomes: [result.outcomes[0]] })];
		for (const form of forms) {
			const letter = toLetter(form());
			if (letter.bytes > MAX_BYTES) continue;
			this.letters.push({ ...letter, result: { ...letter.result, id } });
			return;
		}
	}

	public ids(): string[] {
		return this.letters.map(({ result }) => result.id);
	}

	public hasWaiting(): boolean {
		return this.letters.some((letter) => !letter.isUnderWay);
	}

	public load(): Load {
		const taken = new Set<Letter>();
		let room = MAX_BYTES;
		for (const letter of this.letters) {
			if (letter.isUnderWay || letter.bytes > room) continue;
			room -= letter.bytes;
			letter.isUnderWay = true;
			taken.add(letter);
		}
		return {
			results: [...taken].map(({ result }) => result),
			settle: (arrived) => {
				if (arrived) this.letters = this.letters.filter((letter) => !taken.has(letter));
				else for (const letter of taken) letter.isUnderWay = false;
			},
		};
	}
}
