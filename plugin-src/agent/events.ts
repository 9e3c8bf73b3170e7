import type { ReadAction } from "../actions/declarations";
import type { Approval } from "../actions/handler";
import type { TurnEnd } from "../protocol/wire";
import type { PlaytestReport } from "../studio/playtest/report";
import type { Plan, Step } from "./plan";

/** What the loop tells whoever draws it. */
export type AgentEvent =
	| { readonly kind: "thinking" }
	| { readonly kind: "writing"; readonly name?: string }
	| { readonly kind: "running"; readonly step: Step }
	/** The relay waits before it tries the provider again. */
	| { readonly kind: "waiting"; readonly seconds: number; readonly message: string }
	| { readonly kind: "replied"; readonly reply: TurnEnd }
	| { readonly kind: "checking" }
	/** A write waits for a playtest to end. */
	| { readonly kind: "paused" }
	| { readonly kind: "tested"; readonly report: PlaytestReport }
	| { readonly kind: "prose"; readonly text: string }
	| { readonly kind: "code"; readonly language: string; readonly code: string }
	| { readonly kind: "read"; readonly action: ReadAction; readonly error?: string }
	| { readonly kind: "printed"; readonly text: string }
	| { readonly kind: "warning"; readonly text: string }
	| { readonly kind: "plan"; readonly plan: Plan }
	/** A step's try has ended, well or badly. */
	| { readonly kind: "tried"; readonly step: Step };

/** What the loop waits on the developer for. */
export type Question =
	| { readonly kind: "approval"; readonly approval: Approval; readonly step: Step }
	| { readonly kind: "plan"; readonly plan: Plan }
	| { readonly kind: "stuck"; readonly step: Step };

/** `yes` also means Build and Retry; `no`, Change it and Skip. Stopping the request answers `no`. */
export type Answer = "yes" | "no";

export type Ending =
	/** The loop had nothing left to ask for. The plan says how that went. */
	| { readonly kind: "finished" }
	| { readonly kind: "stopped" }
	| { readonly kind: "plan-declined" }
	/** The model, the relay or Studio kept it from going on. */
	| { readonly kind: "interrupted"; readonly message: string };

/** The loop's surroundings. */
export interface Host {
	readonly emit: (event: AgentEvent) => void;
	/** Yields until there is an answer. */
	readonly ask: (question: Question) => Answer;
	/** What the developer has typed since the last model turn. */
	readonly takeMessages: () => string[];
}
