import type { Step } from "../../agent/plan";
import { review } from "../../store/stores";
import type { ReviewView } from "../../store/view";
import type { Side } from "../../studio/history/cell";
import { openInEditor, selectInExplorer } from "../../studio/host/explorer";
import { isScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import { addNotice } from "../chat/transcript";
import { isBusy, runJob } from "../task-runner";
import { showMarks } from "./file-marks";
import { isReverted } from "./review-entries";
import type { Changes } from "./undo";

/** The changes of each request in a chat. Those from before a restart can only be read. */
export class ChangeList {
	/** The latest request's, whose unfinished ones are marked in the file tree. */
	public steps: readonly Step[] = [];
	private readonly live: Changes[] = [];

	/** `tell` passes on to the model what the developer has taken back. */
	public constructor(
		private readonly saved: readonly ReviewView[],
		private readonly tell: (news: string) => void,
		private readonly draw = showMarks,
	) {}

	public add(changes: Changes): void {
		this.live.push(changes);
	}

	public remove(changes: Changes): void {
		this.live.remove(this.live.indexOf(changes));
	}

	public has(requestId: string | undefined): boolean {
		return this.find(requestId) !== undefined;
	}

	/** Oldest first. */
	public snapshots(): ReviewView[] {
		return [...this.saved, ...this.live.map((changes) => changes.snapshot())].filter(
			({ entries }) => !entries.isEmpty(),
		);
	}

	public openReview(requestId: string): void {
		const changes = this.find(requestId);
		const saved = this.saved.find((other) => other.requestId === requestId);
		if (changes !== undefined) changes.openReview();
		else if (saved !== undefined) review({ ...saved, frozen: true });
		else addNotice("info", "These changes were too large to keep with the chat.");
	}

	public reviewObject(instance: Instance): void {
		const touching = this.live.filter((changes) => changes.entryIdOf(instance) !== undefined);
		const changes = touching[touching.size() - 1];
		changes?.openReview(changes.entryIdOf(instance));
	}

	public replayRequest(requestId: string, side: Side): void {
		const changes = this.find(requestId);
		if (changes === undefined) return;
		const news = `The developer ${side === "before" ? "undid" : "redid"} the request "${changes.title}".`;
		this.replay(() => changes.replayAll(side), news);
	}

	public toggleEntry(entryId: string): void {
		const changes = this.find(review()?.requestId);
		const entry = changes?.entry(entryId);
		if (changes === undefined || entry === undefined) return;
		const side = isReverted(entry) ? "after" : "before";
		const news = `The developer ${side === "before" ? "reverted" : "reapplied"} your change to ${entry.instance.Name}.`;
		this.replay(() => changes.replayEntry(entry, side), news);
	}

	public showEntry(entryId: string): void {
		const instance = this.find(review()?.requestId)?.entry(entryId)?.instance;
		if (instance === undefined || !isInPlace(instance)) return;
		if (isScript(instance)) openInEditor(instance);
		else selectInExplorer(instance);
	}

	/** Studio's own Ctrl+Z or Ctrl+Y has passed over one of our steps. */
	public followHistory(direction: "undo" | "redo", title: string): void {
		if (this.live.isEmpty()) return;
		const verb = direction === "undo" ? "undid" : "redid";
		this.tell(`Studio ${verb} the step "${title}", though perhaps not its script text.`);
		addNotice("info", `Studio ${verb} "${title}".`);
		this.refresh();
	}

	/** `writing` names a script whose new text is on its way. */
	public showMarks(writing?: string): void {
		this.draw(
			this.live.map((changes) => changes.marks),
			this.steps,
			writing,
		);
	}

	private find(requestId: string | undefined): Changes | undefined {
		return this.live.find((changes) => changes.requestId === requestId);
	}

	private replay(work: () => boolean, news: string): void {
		if (isBusy()) return addNotice("warning", "Wait for the request to end, or stop it, before taking changes back.");
		runJob("Working...", () => {
			if (work()) this.tell(news);
			this.refresh();
		});
	}

	public refresh(): void {
		for (const changes of this.live) changes.refresh();
		this.showMarks();
	}
}
