import type { Brief } from "../agent/brief";
import { Conversation } from "../agent/conversation";
import { Request } from "../agent/request";
import { newGuid } from "../studio/json";
import { isRojoSyncing } from "../studio/services";
import { answer } from "./asker";
import type { Attachments } from "./attachments";
import { ChangeList } from "./change-list";
import { Changes } from "./changes";
import { isBusy, runJob, stopJob, wasStopped } from "./jobs";
import { dequeue, enqueue } from "./message-queue";
import { toPlanView } from "./plan-view";
import { ProblemCards } from "./problem-cards";
import { fromFindings } from "./problems";
import { chosenModel, type Relay } from "./relay";
import { createHost } from "./request-host";
import { toResultCard } from "./result-card";
import type { ChatBody } from "./saved/format";
import { continuation } from "./saved/restore";
import { findSlashCommand } from "./slash-commands";
import { activity, chatTitle, mode, plan, settings } from "./stores";
import { beginCounting } from "./token-use";
import { addItem, addNotice, latestResult, removeResult } from "./transcript";
import { toTitle } from "./wording";

const BUILD_IT = "Build it in the place.";
const ROJO_WARNING =
	"Rojo is syncing this place, and will overwrite changes to anything that it manages. Copy them into your files to keep them.";

let warnedOfRojo = false;

/** What every chat of a window shares. */
export interface Surroundings {
	readonly relay: Relay;
	readonly attachments: Attachments;
	/** A question waits for the developer. */
	readonly alert: () => void;
	readonly startNewChat: () => void;
}

interface Latest {
	readonly request: Request;
	readonly changes: Changes;
	seconds: number;
}

/** One chat's requests, one at a time. */
export class Chat {
	public readonly problems = new ProblemCards();
	public readonly changes: ChangeList;
	private readonly conversation: Conversation;
	private readonly trust = { code: false };
	private latest?: Latest;
	private running = false;

	public constructor(
		public readonly surroundings: Surroundings,
		saved?: ChatBody,
	) {
		this.conversation = new Conversation(saved?.messages);
		this.changes = new ChangeList(saved?.reviews ?? [], (news) => this.conversation.mention(news));
	}

	/** What saving the chat needs beside the stores. */
	public memory(): Pick<ChatBody, "messages" | "reviews" | "interrupted"> {
		const interrupted = this.running ? this.latest?.changes.requestId : undefined;
		return { messages: this.conversation.toSaved(), reviews: this.changes.snapshots(), interrupted };
	}

	public send(text: string): void {
		if (text.find("%S")[0] === undefined) return;
		const slash = findSlashCommand(text);
		if (slash?.command.immediate === true) return slash.command.run(this, slash.rest);
		if (isBusy()) {
			enqueue(text, slash === undefined);
			if (slash === undefined && answer()) this.latest?.request.redirect();
			return;
		}
		if (chatTitle() === "") chatTitle(toTitle(text));
		const { focus, labels } = this.surroundings.attachments.take();
		addItem({ kind: "user", text, chips: labels.isEmpty() ? undefined : labels });
		if (slash === undefined) this.request({ text, focus });
		else slash.command.run(this, slash.rest, focus);
	}

	/** Sends the next message that waited for the last job, unless the developer stopped that. */
	public sendQueued(): void {
		const text = isBusy() || wasStopped() ? undefined : dequeue();
		if (text !== undefined) this.send(text);
	}

	/** Starts a request. What the brief leaves out comes from the developer's settings. */
	public request(brief: Partial<Brief> & Pick<Brief, "text">): void {
		const { playtestAfterBuilding, repairTries } = settings();
		const model = chosenModel(this.surroundings.relay.current().state);
		const whole: Brief = {
			mode: mode(),
			playtest: playtestAfterBuilding ? "last" : undefined,
			tries: repairTries,
			model,
			...brief,
		};
		runJob("Working...", () => this.start(whole));
	}

	public fixProblems(itemId: number): void {
		this.problems.latest = this.problems.evidenceOf(itemId);
		this.send("/fix");
	}

	public stop(): void {
		stopJob();
		if (this.running) {
			this.latest!.request.stop();
			activity("Stopping after this step...");
		}
		answer();
	}

	public resume(): void {
		const { latest } = this;
		const result = latestResult();
		// An undone request's finished steps are gone, so the rest has nothing to continue from.
		if (result?.resume === undefined || result.changes === "undone" || isBusy()) return;
		if (result.resume !== "Build it" && latest?.changes.requestId === result.requestId) {
			removeResult(result.requestId);
			return runJob("Working...", () => this.run(latest));
		}
		addItem({ kind: "user", text: result.resume === "Build it" ? BUILD_IT : result.resume });
		this.request(result.resume === "Build it" ? { text: BUILD_IT, mode: "build" } : { text: continuation(plan()) });
	}

	public reviewStep(stepId: string): void {
		const index = plan()?.steps.findIndex((step) => step.id === stepId) ?? -1;
		const touched = this.latest?.request.steps.plan.steps[index]?.touched?.[0];
		if (touched !== undefined) this.changes.reviewObject(touched);
	}

	private start(brief: Brief): void {
		if (!warnedOfRojo && brief.mode !== "ask" && isRojoSyncing()) {
			warnedOfRojo = true;
			addNotice("warning", ROJO_WARNING);
		}
		const { relay, alert } = this.surroundings;
		const host = createHost({
			request: () => request,
			trust: this.trust,
			alert,
			problems: this.problems,
			remark: (landed, writing) => {
				if (landed) changes.refresh();
				this.changes.showMarks(writing);
			},
		});
		const request: Request = new Request(brief, this.conversation, () => relay.current(), host);
		const changes: Changes = new Changes(newGuid(), toTitle(brief.text), request.steps.journal);
		this.changes.add(changes);
		this.changes.steps = request.steps.plan.steps;
		this.latest = { request, changes, seconds: 0 };
		plan(undefined);
		beginCounting();
		this.run(this.latest);
	}

	private run(latest: Latest): void {
		const { request, changes } = latest;
		const startedAt = os.clock();
		this.running = true;
		const ending = request.run();
		this.running = false;
		latest.seconds += os.clock() - startedAt;
		this.changes.showMarks();
		if (request.steps.plan.exists()) plan(toPlanView(request.steps.plan));
		const findings = request.verifier.findings ?? [];
		if (!findings.isEmpty()) this.problems.show(fromFindings(findings, "in these changes"));
		const card = toResultCard(request, ending, latest.seconds);
		if (card !== undefined) addItem({ ...card, kind: "result", requestId: changes.requestId });
	}
}
