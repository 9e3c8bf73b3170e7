import { Weave } from "../../luau/weave";
import { readText, type AnyScript } from "../place/script-text";
import type { ChangeSet } from "./change-set";
import type { Edit, IsApplied } from "./edit";
import type { Log } from "./log";

/** Every hunk that one script has had, ours and the developer's. */
export class ScriptHistory {
	/** Without what the developer has typed since we last changed the script. Absent until the first change. */
	private settled?: Weave<Edit>;
	/** With it. It is worked out again from `settled` as they type, so that only their net change is kept. */
	private current?: Weave<Edit>;
	private noticed = 0;

	public constructor(
		public readonly target: AnyScript,
		private text: string,
		private readonly log: Log,
	) {}

	public weave(): Weave<Edit> {
		this.settled ??= new Weave(this.text);
		return this.current ?? this.settled;
	}

	public hunks(): ReadonlySet<Edit> {
		return this.settled === undefined ? new Set() : this.weave().hunks();
	}

	/** As of the last `sync`. */
	public knownText(): string {
		return this.text;
	}

	public subject(): Instance {
		return this.target;
	}

	/** Notes what the developer has typed. Gives how many times they have been found to change the text. */
	public sync(): number {
		this.notice(readText(this.target));
		return this.noticed;
	}

	public add(owner: ChangeSet, before: string, after: string): Edit[] {
		this.notice(before);
		const weave = this.weave();
		this.expect(after);
		return weave.advanceTo(after, this.log.isApplied, () =>
			this.log.createEdit({ owner, instance: this.target, cells: [] }),
		);
	}

	/** We have just brought the script to this text. */
	public expect(text: string, weave = this.weave()): void {
		this.settled = weave;
		this.current = undefined;
		this.text = text;
	}

	/** Whether the script reads as these hunks give, with or without the latest typing. If so, that becomes its state. */
	public adopt(isApplied: IsApplied): boolean {
		const now = readText(this.target);
		const match = [this.weave(), this.settled!].find((weave) => weave.render(isApplied) === now);
		if (match === undefined) return false;
		this.expect(now, match);
		return true;
	}

	/** Folds hunks that are no longer wanted into the text. */
	public prune(isForgotten: (hunk: Edit) => boolean): void {
		this.settled?.forget(isForgotten, this.log.isApplied);
		this.current?.forget(isForgotten, this.log.isApplied);
	}

	private notice(now: string): void {
		if (now === this.text) return;
		this.noticed++;
		this.weave();
		this.current = this.settled!.copy();
		this.current.advanceTo(now, this.log.isApplied, () => this.log.createEdit({ instance: this.target, cells: [] }));
		this.text = now;
	}
}
