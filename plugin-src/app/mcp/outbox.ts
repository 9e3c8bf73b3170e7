import type { CallResult, EncodedResult } from "../../protocol/calls";
import { encodeJson } from "../../studio/host/json";

/** `PostAsync` refuses 1,024,000 bytes. `RequestAsync` is said not to, but a poll that cannot leave would hold up every call. */
const MAX_BYTES = 900_000;
const TOO_LARGE = "The answer is too large for Studio to send. Ask for less at a time.";

interface PendingResult {
	readonly result: EncodedResult;
	readonly bytes: number;
	isInFlight: boolean;
}

/** The results that one request carries. `settle` says whether it arrived. */
export interface Batch {
	readonly results: readonly EncodedResult[];
	readonly settle: (arrived: boolean) => void;
}

function toPending(result: CallResult): PendingResult {
	const encoded = { id: result.id, json: encodeJson(result) };
	return { result: encoded, bytes: encodeJson(encoded).size(), isInFlight: false };
}

/** A write keeps its status, since it has happened. */
function withoutTexts(result: CallResult): CallResult {
	const keepsStatus = result.change !== undefined;
	return {
		...result,
		outcomes: result.outcomes.map(({ status }) => ({ status: keepsStatus ? status : "failed", text: TOO_LARGE })),
	};
}

/** Keeps each result until the relay is known to have it. */
export class Outbox {
	private pending: PendingResult[] = [];

	/** `id` is the call's that the result answers. */
	public add(id: string, result: CallResult): void {
		const forms = [
			() => result,
			() => withoutTexts(result),
			() => withoutTexts({ ...result, outcomes: [result.outcomes[0]] }),
		];
		for (const form of forms) {
			const entry = toPending(form());
			if (entry.bytes > MAX_BYTES) continue;
			this.pending.push({ ...entry, result: { ...entry.result, id } });
			return;
		}
	}

	public ids(): string[] {
		return this.pending.map(({ result }) => result.id);
	}

	public hasWaiting(): boolean {
		return this.pending.some((entry) => !entry.isInFlight);
	}

	public takeBatch(): Batch {
		const taken = new Set<PendingResult>();
		let room = MAX_BYTES;
		for (const entry of this.pending) {
			if (entry.isInFlight || entry.bytes > room) continue;
			room -= entry.bytes;
			entry.isInFlight = true;
			taken.add(entry);
		}
		return {
			results: [...taken].map(({ result }) => result),
			settle: (arrived) => {
				if (arrived) this.pending = this.pending.filter((entry) => !taken.has(entry));
				else for (const entry of taken) entry.isInFlight = false;
			},
		};
	}
}
