import type { ModelLink } from "../../connection/relay-link";
import type { Turn } from "../../connection/turn";
import type { Usage } from "../../protocol/wire";
import { createPacer } from "../../std/pacer";
import { counted } from "../../std/wording";
import type { AnyScript } from "../../studio/place/script-text";
import type { CursorContext } from "./cursor-context";
import { insertionFrom } from "./insertion";
import { completionPrompt, type Length } from "./prompt";

const CONNECT_SECONDS = 10;
const REPLY_SECONDS = 45;
/** A provider that asks for more has spent a daily quota, and its figure for that is not to be trusted. */
const LONGEST_WAIT_SECONDS = 3600;

/** Where completions come from. */
export interface ModelSource {
	/** The link to the relay, which starts to connect if it has not yet. */
	readonly link: () => ModelLink;
	/** The model that the developer chose. It is used if the provider has no fast model. */
	readonly model: () => string | undefined;
	/** Called for each request, whatever becomes of it. */
	readonly countRequest: () => void;
	readonly countTokens: (usage: Usage) => void;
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
	/** The provider has asked that this model be left alone until then. */
	private wait?: { readonly model: string; readonly endsAt: number };

	public constructor(private readonly source: ModelSource) {}

	public cancel(): void {
		this.latest++;
		this.turn?.cancel();
		this.turn = undefined;
	}

	/** What is left of the wait that the provider asked for, in whole seconds. Choosing another model ends it. */
	public secondsToWait(): number {
		const { wait } = this;
		const left = wait === undefined ? 0 : math.ceil(wait.endsAt - os.clock());
		return left > 0 && (this.modelName() ?? wait!.model) === wait!.model ? left : 0;
	}

	/** Requests a completion and waits for it. Yields. */
	public fetch(target: AnyScript, around: CursorContext, length: Length): Fetched {
		this.cancel();
		const seconds = this.secondsToWait();
		if (seconds > 0)
			return { kind: "failed", message: `The provider asked for a pause. Try again in ${counted(seconds, "second")}.` };
		const id = this.latest;
		const link = this.source.link();
		const messages = completionPrompt(target, around, length, createPacer());
		const deadline = os.clock() + CONNECT_SECONDS;
		while (link.state.kind === "connecting" && os.clock() < deadline && id === this.latest) task.wait();
		if (id !== this.latest) return { kind: "cancelled" };

		const model = this.modelName();
		if (model !== undefined) this.source.countRequest();
		const turn = link.startTurn({ messages, fast: true, model: this.source.model() });
		this.turn = turn;
		task.delay(REPLY_SECONDS, () => turn.fail(`The model did not answer in ${REPLY_SECONDS} seconds.`));
		// Only the final event matters. Any steps in the reply are ignored and never run.
		let event = turn.take();
		while (event.kind !== "end") event = turn.take();
		if (event.usage !== undefined) this.source.countTokens(event.usage);
		if (event.retryAfterSeconds !== undefined && model !== undefined)
			this.wait = { model, endsAt: os.clock() + math.min(event.retryAfterSeconds, LONGEST_WAIT_SECONDS) };

		if (event.outcome === "cancelled") return { kind: "cancelled" };
		if (event.outcome === "failed") return { kind: "failed", message: event.message ?? "The model did not answer." };
		if (event.outcome === "cut") return { kind: "unusable", message: "The model's reply was cut off." };
		const insertion = insertionFrom(event.reply, around, createPacer());
		if (id !== this.latest) return { kind: "cancelled" };
		return insertion.ok ? { kind: "text", text: insertion.value } : { kind: "unusable", message: insertion.error };
	}

	/** With its provider. Nothing while the relay has none to ask. */
	private modelName(): string | undefined {
		const { state } = this.source.link();
		return state.kind === "ready" ? `${state.provider} ${this.source.model() ?? state.model}` : undefined;
	}
}
