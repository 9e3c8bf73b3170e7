import type { ModelLink } from "../../connection/relay-link";
import type { Turn } from "../../connection/turn";
import { createPacer } from "../../std/pacer";
import type { AnyScript } from "../../studio/place/script-text";
import type { CursorContext } from "./cursor-context";
import { insertionFrom } from "./insertion";
import { completionPrompt, type Length } from "./prompt";

const CONNECT_SECONDS = 10;
const REPLY_SECONDS = 45;

/** Where completions come from. */
export interface ModelSource {
	/** The link to the relay, which starts to connect if it has not yet. */
	readonly link: () => ModelLink;
	/** The model that the developer chose. It is used if the provider has no fast model. */
	readonly model: () => string | undefined;
}

export type Fetched =
	| { readonly kind: "text"; readonly text: string }
	/** `unusable`: the model answered, but with no usable code. `failed`: it did not answer. */
	| { readonly kind: "unusable" | "failed"; readonly message: string }
	| { readonly kind: "cancelled" };

/** Asks for one completion at a time: a new request cancels the last. */
export class Fetcher {
	private turn?: Turn;
	private latest = 0;

	public constructor(private readonly source: ModelSource) {}

	public cancel(): void {
		this.latest++;
		this.turn?.cancel();
		this.turn = undefined;
	}

	/** Requests a completion and waits for it. Yields. */
	public fetch(target: AnyScript, around: CursorContext, length: Length): Fetched {
		this.cancel();
		const id = this.latest;
		const link = this.source.link();
		const messages = completionPrompt(target, around, length, createPacer());
		const deadline = os.clock() + CONNECT_SECONDS;
		while (link.state.kind === "connecting" && os.clock() < deadline && id === this.latest) task.wait();
		if (id !== this.latest) return { kind: "cancelled" };

		const turn = link.startTurn({ messages, fast: true, model: this.source.model() });
		this.turn = turn;
		task.delay(REPLY_SECONDS, () => turn.fail(`The model did not answer in ${REPLY_SECONDS} seconds.`));
		// Only the final event matters. Any steps in the reply are ignored and never run.
		let event = turn.take();
		while (event.kind !== "end") event = turn.take();

		if (event.outcome === "cancelled") return { kind: "cancelled" };
		if (event.outcome === "failed") return { kind: "failed", message: event.message ?? "The model did not answer." };
		if (event.outcome === "cut") return { kind: "unusable", message: "The model's reply was cut off." };
		const insertion = insertionFrom(event.reply, around, createPacer());
		if (id !== this.latest) return { kind: "cancelled" };
		return insertion.ok ? { kind: "text", text: insertion.value } : { kind: "unusable", message: insertion.error };
	}
}
