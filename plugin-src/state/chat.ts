import type { Brief } from "../agent/brief";
import { Conversation } from "../agent/conversation";
import { Request } from "../agent/request";
import type { RelayLink } from "../connection/relay-link";
import type { Side } from "../studio/journal/cell";
import { newGuid } from "../studio/json";
import { attempt } from "../studio/result";
import { isRojoSyncing } from "../studio/services";
import { createPacer, type Pacer } from "../studio/walk";
import { answer } from "./asker";
import { Changes } from "./changes";
import { showMarks } from "./marks";
import { toPlanView } from "./plan-view";
import { ProblemCards } from "./problem-cards";
import { fromFindings } from "./problems";
import { createHost } from "./request-host";
import { toResultCard, type ResultCard } from "./result-card";
import { isReverted } from "./review-entries";
import { runSlashCommand } from "./slash-commands";
import { activity, mode, plan, playtestAfterBuilding, review } from "./stores";
import { addItem, addNotice, removeResult } from "./transcript";
import { shortened } from "./wording";

const TITLE_BYTES = 40;
const BUILD_IT = "Build it in the place.";

let warnedOfRojo = false;

interface Latest {
	readonly request: Request;
	readonly changes: Changes;
	seconds: number;
	resume?: ResultCard["resume"];
}

/** One chat: its requests, one at a time, and their changes. */
export class Chat {
	public readonly problems = new ProblemCards();
	private readonly conversation = new Conversation();
	private readonly changes: Changes[] = [];
	private readonly trust = { code: false };
	private latest?: Latest;
	private running = false;
	private stopWanted = false;

	public constructor(
		private readonly link: RelayLink,
		private readonly reveal: () => void,
	) {}

	public send(text: string): void {
		if (text.find("%S")[0] === undefined) return;
		addItem({ kind: "user", text });
		if (runSlashCommand(this, text)) return;
		const declined = answer();
		if (this.running) this.latest!.request.tell(text, declined);
		else this.request({ text });
	}

	/** Starts a request once nothing else is running. What the brief leaves out comes from the developer's settings. */
	public request(brief: Partial<Brief> & Pick<Brief, "text">): void {
		const playtest = playtestAfterBuilding() ? "last" : undefined;
		const whole: Brief = { mode: mode(), playtest, ...brief };
		this.work("Working...", () => this.start(whole));
	}

	public fixProblems(itemId: number): void {
		this.problems.latest = this.problems.evidenceOf(itemId);
		this.send("/fix");
	}

	/** Runs a job in its own thread once no other is running, with `activity` set throughout. Stop ends its pacer. */
	public work(label: string, job: (pace: Pacer) => void): void {
		task.spawn(() => {
			while (activity() !== undefined) task.wait();
			activity(label);
			this.stopWanted = false;
			const outcome = attempt(() => job(createPacer(() => this.stopWanted)));
			if (!outcome.ok)
				addNotice(
					this.stopWanted ? "info" : "error",
					this.stopWanted ? "Stopped." : `Studwright hit an error: ${outcome.error}`,
				);
			this.running = false;
			activity(undefined);
		});
	}

	public stop(): void {
		this.stopWanted = true;
		if (this.running) {
			this.latest!.request.stop();
			activity("Stopping after this step...");
		}
		answer();
	}

	public resume(): void {
		const { latest } = this;
		if (latest?.resume === undefined || activity() !== undefined) return;
		if (latest.resume === "Build it") {
			addItem({ kind: "user", text: BUILD_IT });
			return this.request({ text: BUILD_IT, mode: "build" });
		}
		removeResult(latest.changes.requestId);
		this.work("Working...", () => this.run(latest));
	}

	public changesOf(requestId: string | undefined): Changes | undefined {
		return this.changes.find((changes) => changes.requestId === requestId);
	}

	public replayRequest(requestId: string, side: Side): void {
		const changes = this.changesOf(requestId);
		if (changes === undefined) return;
		this.replay(() => {
			if (!changes.replayAll(side)) return;
			this.conversation.mention(
				`The developer ${side === "before" ? "undid" : "redid"} the request "${changes.title}".`,
			);
			// Its finished steps are gone, so the rest has nothing to continue from.
			if (changes === this.latest?.changes) this.latest.resume = undefined;
		});
	}

	public toggleEntry(entryId: string): void {
		const changes = this.changesOf(review()?.requestId);
		const entry = changes?.entry(entryId);
		if (changes === undefined || entry === undefined) return;
		const side = isReverted(entry) ? "after" : "before";
		this.replay(() => {
			if (changes.replayEntry(entry, side))
				this.conversation.mention(
					`The developer ${side === "before" ? "reverted" : "reapplied"} your change to ${entry.instance.Name}.`,
				);
		});
	}

	/** Studio's own Ctrl+Z or Ctrl+Y has passed over one of our steps. */
	public followHistory(direction: "undo" | "redo", title: string): void {
		if (this.changes.isEmpty()) return;
		const verb = direction === "undo" ? "undid" : "redid";
		this.conversation.mention(`Studio ${verb} the step "${title}", though perhaps not its script text.`);
		addNotice("info", `Studio ${verb} "${title}".`);
		this.refresh();
	}

	private replay(work: () => void): void {
		if (activity() !== undefined)
			return addNotice("warning", "Wait for the request to end, or stop it, before taking changes back.");
		this.work("Working...", () => {
			work();
			this.refresh();
		});
	}

	private start(brief: Brief): void {
		if (!warnedOfRojo && brief.mode !== "ask" && isRojoSyncing()) {
			warnedOfRojo = true;
			addNotice(
				"warning",
				"Rojo is syncing this place, and will overwrite changes to anything that it manages. Copy them into your files to keep them.",
			);
		}
		const host = createHost({
			request: () => request,
			trust: this.trust,
			reveal: this.reveal,
			problems: this.problems,
			remark: (landed, writing) => {
				if (landed) changes.refresh();
				this.showMarks(writing);
			},
		});
		const request: Request = new Request(brief, this.conversation, this.link, host);
		const changes: Changes = new Changes(
			newGuid(),
			shortened(brief.text.gsub("%s+", " ")[0], TITLE_BYTES),
			request.steps.journal,
		);
		this.changes.push(changes);
		this.latest = { request, changes, seconds: 0 };
		plan(undefined);
		this.run(this.latest);
	}

	private run(latest: Latest): void {
		const { request, changes } = latest;
		const startedAt = os.clock();
		this.running = true;
		const ending = request.run();
		this.running = false;
		latest.seconds += os.clock() - startedAt;
		if (request.steps.plan.exists()) plan(toPlanView(request.steps.plan));
		const findings = request.verifier.findings ?? [];
		if (!findings.isEmpty()) this.problems.show(fromFindings(findings, "in these changes"));
		const card = toResultCard(request, ending, latest.seconds);
		latest.resume = card?.resume;
		if (card !== undefined) addItem({ ...card, kind: "result", requestId: changes.requestId });
		this.showMarks();

		const untold = request.takeUntold().join("\n\n");
		if (untold === "") return;
		if (ending.kind === "stopped") request.tell(untold, false);
		else this.request({ text: untold });
	}

	private refresh(): void {
		for (const changes of this.changes) changes.refresh();
		this.showMarks();
	}

	private showMarks(writing?: string): void {
		showMarks(
			this.changes.map((changes) => changes.marks),
			this.latest?.request.steps.plan.steps ?? [],
			writing,
		);
	}
}
