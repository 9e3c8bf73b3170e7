import { Conversation } from "../../agent/conversation";
import { Request } from "../../agent/run";
import type { RunOptions } from "../../agent/run-options";
import type { PreparedCommand } from "../../editor/commands/command";
import { standingGroups } from "../../editor/commands/last-changes";
import { createPacer, type Pacer } from "../../std/pacer";
import type { Result } from "../../std/result";
import { toTitle } from "../../std/wording";
import { activity, chatItems, chatTitle, mode, plan, settings } from "../../store/stores";
import { Journal } from "../../studio/history/journal";
import { newGuid } from "../../studio/host/json";
import { isRojoSyncing } from "../../studio/place/services";
import { answer } from "../approvals/question-queue";
import { refactorOnRequest } from "../commands/editor-commands";
import { playSequel } from "../commands/post-actions";
import { findSlashCommand, type SlashCommand } from "../commands/slash-commands";
import { chosenModel, type Relay } from "../relay-connection";
import { ChangeList } from "../review/review";
import { Changes } from "../review/undo";
import type { ChatBody } from "../saved-chats/format";
import { continuation } from "../saved-chats/restore";
import { isBusy, runJob, stopJob, wasStopped } from "../task-runner";
import type { Attachments } from "./composer";
import { dequeue, enqueue } from "./message-queue";
import { toPlanView } from "./plan-view";
import { ProblemCards } from "./problem-cards";
import { fromFindings } from "./problems";
import { createHost } from "./request-view";
import { toResultCard } from "./result-card";
import { beginCounting } from "./token-use";
import { addItem, addNotice, latestResult, removeResult } from "./transcript";

const BUILD_IT = "Build it in the place.";
const NOT_IN_ASK_MODE = "This command writes to the place, and Ask mode only reads. Switch to Build or Plan.";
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

type PartBrief = NonNullable<PreparedCommand["request"]>;

interface Latest {
	readonly request: Request;
	readonly changes: Changes;
	readonly sequel?: PreparedCommand["postAction"];
	seconds: number;
}

function lastCommand(): SlashCommand | undefined {
	const sent = chatItems().mapFiltered((item) => (item.kind === "user" ? item.text : undefined));
	return findSlashCommand(sent.pop() ?? "")?.command;
}

/** One chat's requests, one at a time. */
export class Chat {
	public readonly problems = new ProblemCards();
	public readonly changes: ChangeList;
	private readonly conversation: Conversation;
	private readonly trust = { code: false };
	/** Oldest first. */
	private readonly journals: Journal[] = [];
	private latest?: Latest;
	private running = false;
	private wasCutShort = false;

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

	/** Sends the messages that waited for the last job. Not if that was cut short: they would take away its Continue. */
	public sendQueued(): void {
		// Not every command starts a job whose end brings us here again.
		while (!isBusy() && !wasStopped() && !(this.wasCutShort && latestResult() !== undefined)) {
			const text = dequeue();
			if (text === undefined) return;
			this.send(text);
		}
	}

	/** Starts a request. What the brief leaves out comes from the developer's settings. */
	public request(brief: PartBrief): void {
		runJob("Working...", () => this.start(brief));
	}

	/** Prepares a command's task, which may yield, and carries it out. */
	public perform(prepare: (pace: Pacer) => Result<PreparedCommand>): void {
		runJob("Working...", (pace) => {
			const prepared = prepare(pace);
			if (!prepared.ok) return addNotice("info", prepared.error);
			const { request: brief, postAction: sequel } = prepared.value;
			if (brief === undefined) this.follow(sequel, new Journal());
			else if (mode() === "ask" && brief.answersOnly !== true) addNotice("info", NOT_IN_ASK_MODE);
			else this.start(brief, sequel);
		});
	}

	/** Of the last request whose changes are still in the place. */
	public lastChanges(): Journal | undefined {
		return this.journals.filter((journal) => !standingGroups(journal).isEmpty()).pop();
	}

	public fixProblems(itemId: number, row?: number): void {
		const action = this.problems.actionOf(itemId, row);
		if (action === undefined || isBusy()) return;
		if (action.kind === "refactor") return refactorOnRequest(this, action.scripts, action.asked);
		if (row === undefined) {
			this.problems.latest = action.evidence;
			return this.send("/fix");
		}
		addItem({ kind: "user", text: `Fix ${action.title}` });
		this.request({ text: "Fix the problem listed below, and no other.", evidence: action.evidence });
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
		const own = latest?.changes.requestId === result.requestId ? latest : undefined;
		if (result.resume !== "Build it" && own !== undefined) {
			removeResult(result.requestId);
			return runJob("Working...", () => this.run(own));
		}
		const command = own === undefined ? lastCommand() : undefined;
		if (command?.hasRules === true) return addNotice("info", `Send /${command.name} again to take this up.`);
		addItem({ kind: "user", text: result.resume === "Build it" ? BUILD_IT : result.resume });
		if (result.resume !== "Build it") return this.request({ text: continuation(plan()) });
		// A command's rules hold for the code that it is asked to build.
		const rules = own?.request.brief.instructions === undefined ? {} : own.request.brief;
		runJob("Working...", () => this.start({ ...rules, text: BUILD_IT, mode: "build" }, own?.sequel));
	}

	public reviewStep(stepId: string): void {
		const index = plan()?.steps.findIndex((step) => step.id === stepId) ?? -1;
		const touched = this.latest?.request.steps.plan.steps[index]?.touched?.[0];
		if (touched !== undefined) this.changes.reviewObject(touched);
	}

	private start(part: PartBrief, sequel?: PreparedCommand["postAction"]): void {
		const { playtestAfterBuilding, repairTries } = settings();
		const brief: RunOptions = {
			mode: mode(),
			playtest: playtestAfterBuilding ? "last" : undefined,
			tries: repairTries,
			...part,
		};
		if (!warnedOfRojo && brief.mode !== "ask" && brief.answersOnly !== true && isRojoSyncing()) {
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
		this.journals.push(request.steps.journal);
		this.latest = { request, changes, sequel, seconds: 0 };
		plan(undefined);
		beginCounting();
		this.run(this.latest);
	}

	private run(latest: Latest): void {
		const { request, changes } = latest;
		const startedAt = os.clock();
		this.running = true;
		// The developer may have chosen another model for Continue or Try again.
		request.turns.useModel(chosenModel(this.surroundings.relay.current().state));
		const ending = request.run();
		this.running = false;
		this.wasCutShort = ending.kind === "interrupted" || ending.kind === "stopped";
		latest.seconds += os.clock() - startedAt;
		this.changes.showMarks();
		if (request.steps.plan.exists()) plan(toPlanView(request.steps.plan));
		const findings = request.verifier.findings ?? [];
		if (!findings.isEmpty()) this.problems.show(fromFindings(findings, "in these changes"));
		const card = toResultCard(request, ending, latest.seconds);
		if (card !== undefined) addItem({ ...card, kind: "result", requestId: changes.requestId });
		if (ending.kind === "finished") this.follow(latest.sequel, request.steps.journal);
	}

	private follow(sequel: PreparedCommand["postAction"], journal: Journal): void {
		const left = sequel?.(journal, createPacer(wasStopped));
		if (left === undefined) return;
		const { problems, trust, surroundings } = this;
		playSequel(left, { problems, trust, alert: surroundings.alert, showDiff: () => this.latest?.changes.openReview() });
	}
}
