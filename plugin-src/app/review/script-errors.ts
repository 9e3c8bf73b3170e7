import { checkScripts } from "../../checks/check-scripts";
import { errorsAmong } from "../../checks/describe-findings";
import { createPacer } from "../../std/pacer";
import { attempt } from "../../std/result";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { placeServices } from "../../studio/place/services";

/** A burst of changes causes one round of checks. */
const SETTLE_SECONDS = 0.3;

/**
 * Which of some scripts have errors. To keep a long chat cheap, a script that has passed is checked again only when its
 * text changes or another check casts doubt on it. One that has failed is checked in every round.
 */
export class ScriptErrors {
	private readonly passedWith = new WeakMap<AnyScript, string>();
	private failing: ReadonlySet<Instance> = new Set();
	private connections: readonly RBXScriptConnection[] = [];
	private worker?: thread;
	private isStale = false;

	public constructor(
		private readonly scripts: () => readonly AnyScript[],
		private readonly onChange: () => void,
	) {}

	public all(): ReadonlySet<Instance> {
		return this.failing;
	}

	/** Starts a round of checks, which includes the `doubted` scripts even if they have passed. */
	public checkSoon(doubted: readonly AnyScript[] = []): void {
		for (const target of doubted) this.passedWith.delete(target);
		this.isStale = true;
		this.worker ??= task.delay(SETTLE_SECONDS, () => {
			this.isStale = false;
			// The place can change under a check while it yields. If that makes it throw, the marks stay as they were.
			attempt(() => this.check());
			this.worker = undefined;
			if (this.isStale) this.checkSoon();
		});
	}

	private check(): void {
		const pace = createPacer();
		const texts = new Map<AnyScript, string>();
		for (const target of this.scripts()) {
			pace();
			const text = readText(target);
			if (this.passedWith.get(target) !== text) texts.set(target, text);
		}
		const due = [...texts].map(([target]) => target);
		const errors = due.isEmpty() ? [] : errorsAmong(checkScripts(due, pace));
		const failing = new Set<Instance>(errors.map(({ target }) => target));
		for (const [target, text] of texts) {
			if (failing.has(target)) this.passedWith.delete(target);
			else this.passedWith.set(target, text);
		}
		if (failing.isEmpty() && this.failing.isEmpty()) return;
		this.failing = failing;

		// The developer may mend a script by adding the object that it lacks, of which the history knows nothing.
		for (const connection of this.connections) connection.Disconnect();
		const services = failing.isEmpty() ? [] : placeServices();
		this.connections = services.map((service) => service.DescendantAdded.Connect(() => this.checkSoon()));
		this.onChange();
	}
}
