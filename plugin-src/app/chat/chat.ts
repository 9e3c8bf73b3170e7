import { listTargets } from "../../actions/targets";
import type { OutlineCache } from "../../agent/context/outline-tree";
import { Conversation } from "../../agent/conversation";
import { isReadOnly, type RunOptions } from "../../agent/run-options";
import type { Usage } from "../../protocol/wire";
import { parseSlashCommand, type TypedCommand } from "../../std/slash-command";
import { toTitle } from "../../std/wording";
import type { Publish } from "../../store/stores";
import { isTakenBack, type Chip, type Mode, type TokenCount, type UsageView } from "../../store/view";
import type { PlaceHistory } from "../../studio/history/place-history";
import type { Log } from "../activity-log";
import type { Approvals } from "../approvals/approvals";
import type { Notify } from "../notify";
import type { RelayConnection } from "../relay-connection";
import type { FileMarks } from "../review/file-marks";
import { undoForModel } from "../review/model-undo";
import { stillInPlace, toSavedSteps, type SavedStep } from "../saved-chats/finished-steps";
import type { SavedChat } from "../saved-chats/format";
import { continuation, progressOf, restoredView } from "../saved-chats/restore";
import type { UserSettings } from "../settings";
import type { Task, TaskRunner } from "../task-runner";
import { ChatChanges } from "./chat-changes";
import type { Message } from "./message";
import { MessageQueue } from "./message-queue";
import { PlanTracker } from "./plan-tracker";
import { ProblemCards } from "./problem-cards";
import { ChatRequest, type AfterRequest } from "./request";
import { Transcript, type NewItem } from "./transcript";

const BUILD_IT = "Build it in the place.";

/** What every chat of a window shares. */
export interface ChatDeps {
	readonly tasks: TaskRunner;
	readonly approvals: Approvals;
	readonly history: PlaceHistory;
	readonly marks: FileMarks;
	readonly relay: RelayConnection;
	readonly settings: UserSettings;
	readonly outlineCache: OutlineCache;
	readonly runCommand: (command: TypedCommand, message: Message) => void;
	/** Whether the command's request has rules of its own, which a plain continuation would lose. */
	readonly hasOwnRules: (command: TypedCommand) => boolean;
	readonly warnOfRojo: () => void;
	/** Something that is saved with the chat has changed. */
	readonly onChange: () => void;
	readonly log: Log;
	readonly publish: Publish;
}

/** The number of tries, and whether to playtest afterwards, default to the developer's settings. */
export type RequestOptions = Partial<RunOptions> & Pick<RunOptions, "text" | "mode">;

function plus(sum: TokenCount | undefined, { input, output }: Usage): TokenCount {
	return { input: (sum?.input ?? 0) + input, output: (sum?.output ?? 0) + output };
}

/** The open chat: its messages, and its requests, one at a time. Creating one shows it. */
export class Chat {
	public readonly problems: ProblemCards;
	public readonly changes: ChatChanges;
	private readonly transcript: Transcript;
	private readonly queue: MessageQueue;
	private readonly plan: PlanTracker;
	private readonly conversation: Conversation;
	private title = "";
	private usage: UsageView = {};
	private latest?: ChatRequest;
	/** What the latest request had done before this run of it, or before the chat was reopened. */
	private finished: readonly SavedStep[];

	public constructor(
		private readonly deps: ChatDeps,
		saved?: SavedChat,
	) {
		const { history, marks, tasks, publish, onChange } = deps;
		const view = saved && restoredView(saved.body, (id) => history.find(id) !== undefined || history.hasExpired(id));
		this.transcript = new Transcript(view?.items ?? [], publish, onChange);
		this.plan = new PlanTracker(view?.plan, history, marks, publish, onChange);
		this.queue = new MessageQueue(publish);
		this.problems = new ProblemCards(this.transcript, marks);
		this.conversation = new Conversation(saved?.body.messages);
		const { transcript, plan } = this;
		const tellModel = (news: string) => this.tellModel(news);
		this.changes = new ChatChanges({ history, marks, tasks, transcript, plan, tellModel }, saved?.body.reviews ?? []);
		this.finished = saved?.body.finished ?? [];
		this.rename(saved?.title ?? "");
		this.setUsage(saved?.body.usage ?? {});
	}

	/** Its changes stay in the history, so they can be undone once it is opened again. */
	public close(): void {
		this.changes.close();
	}

	/** Starts a request or a command. During a task the message is queued, and takes the place of an open question. */
	public send(message: Message): void {
		const { text, mode, focus, chips } = message;
		const command = parseSlashCommand(text);
		if (this.deps.tasks.isBusy()) {
			this.queue.add(message);
			if (command === undefined) this.deps.approvals.withdrawTaskQuestion();
			return;
		}
		if (this.title === "") this.rename(toTitle(text));
		this.addSent(text, chips);
		if (command === undefined) this.request({ text, mode, focus });
		else this.deps.runCommand(command, message);
	}

	/** Sends the queued messages. Not after a request that was cut short, since they would take away its Continue. */
	public sendQueued(): void {
		const offersContinue = () => this.latest?.wasCutShort() === true && this.transcript.latestResult() !== undefined;
		// A command may end without starting a task, so there can be several to send.
		while (!this.deps.tasks.isBusy() && !offersContinue()) {
			const message = this.queue.takeFirst();
			if (message === undefined) return;
			this.send(message);
		}
	}

	public unqueue(id: number): void {
		this.queue.remove(id);
	}

	/** Starts a request as a new task, so nothing may be running. */
	public request(options: RequestOptions, afterwards?: AfterRequest): void {
		this.deps.tasks.run("Working...", (running) => this.runRequest(running, options, afterwards));
	}

	/** Runs a request as part of a task that has already started. Yields. */
	public runRequest(running: Task, given: RequestOptions, afterwards?: AfterRequest): void {
		const { relay, settings, approvals, history, outlineCache, log } = this.deps;
		const { playtestAfterBuilding, repairTries } = settings.get();
		const options: RunOptions = { playtest: playtestAfterBuilding ? "last" : undefined, tries: repairTries, ...given };
		if (!isReadOnly(options)) this.deps.warnOfRojo();
		if (options.finished === undefined) this.finished = [];
		const changes = history.open({ kind: "request" }, toTitle(options.text));
		this.transcript.linkLastSent(changes.id);
		this.plan.startRequest(changes.id);
		this.changes.add(changes);
		this.setUsage({ ...this.usage, request: undefined });
		const { transcript, plan, problems, conversation } = this;
		this.latest = new ChatRequest(options, afterwards, {
			identity: this,
			transcript,
			plan,
			problems,
			conversation,
			approvals,
			history,
			changes,
			outlineCache,
			log,
			undoRequest: (number, requester) =>
				undoForModel(this.changes.numbered(number, changes), changes, requester, {
					history,
					approvals,
					notify: this.notify,
				}),
			link: () => relay.link(),
			chosenModel: () => relay.chosenModel(),
			modelName: () => relay.modelName(),
			takeMessages: () => this.takeJoinable(),
			countTokens: (turn) => {
				const { request, chat } = this.usage;
				this.setUsage({ context: turn.input, request: plus(request, turn), chat: plus(chat, turn) });
			},
		});
		this.latest.run(running);
	}

	/** The latest result's [Continue], [Try again] or [Build it]. `mode` is for a request that has to start anew. */
	public resume(mode: Mode): void {
		const result = this.transcript.latestResult();
		// An undone request's finished steps are gone, so the rest has nothing to continue from.
		if (result?.resume === undefined || isTakenBack(result) || this.deps.tasks.isBusy()) return;
		// A reopened chat has the card, but no longer the run behind it.
		const request = this.latest?.changes.id === result.requestId ? this.latest : undefined;
		const command = request === undefined ? parseSlashCommand(this.transcript.lastSentText() ?? "") : undefined;
		if (command !== undefined && this.deps.hasOwnRules(command)) {
			this.notify("info", `Send /${command.name.lower()} again to take this up.`);
		} else if (result.resume === "Build it") {
			this.addSent(BUILD_IT);
			// A command's rules hold for the code that it is asked to build.
			const rules = request?.options.instructions === undefined ? {} : request.options;
			this.request({ ...rules, text: BUILD_IT, mode: "build" }, request?.afterwards);
		} else if (request === undefined) {
			this.addSent(result.resume);
			this.finished = stillInPlace(this.finished);
			this.request({ text: continuation(this.plan.view()), mode, finished: this.finished });
		} else {
			this.transcript.removeResult(result.requestId);
			this.deps.tasks.run("Working...", (running) => request.run(running));
		}
	}

	public add(item: NewItem): void {
		this.transcript.add(item);
	}

	public readonly notify: Notify = (tone, text) => this.transcript.notify(tone, text);

	/** The model hears it with the next message. */
	public tellModel(news: string): void {
		this.conversation.mention(news);
		this.deps.onChange();
	}

	public rename(title: string): void {
		this.title = title;
		this.deps.publish("chatTitle", title);
	}

	public isEmpty(): boolean {
		return this.transcript.all().isEmpty();
	}

	/** The first object that a step of the plan changed. */
	public objectOfStep(stepId: string): Instance | undefined {
		return this.plan.objectOf(stepId);
	}

	/** `draft` is the composer's text. Queued messages, which the model has not had, are saved as part of it. */
	public toSaved(draft: string): SavedChat {
		const unsent = [...this.queue.texts(), ...(draft === "" ? [] : [draft])].join("\n");
		const isRunning = this.latest?.isRunning() === true;
		const canGoOn = isRunning || this.transcript.latestResult()?.resume !== undefined;
		return {
			title: [this.title, toTitle(unsent)].find((title) => title !== "") ?? "New chat",
			progress: progressOf(this.plan.view()),
			body: {
				items: this.transcript.all(),
				plan: this.plan.view(),
				draft: unsent,
				messages: this.conversation.toSaved(),
				reviews: this.changes.toSaved(),
				usage: this.usage,
				interrupted: isRunning ? this.latest!.changes.id : undefined,
				finished: canGoOn ? [...this.finished, ...toSavedSteps(this.plan.steps())] : undefined,
			},
		};
	}

	private addSent(text: string, chips: readonly Chip[] = []): void {
		this.transcript.add({ kind: "user", text, chips: chips.isEmpty() ? undefined : chips.map(({ label }) => label) });
	}

	/** Moves the queued messages that can join the running request into the chat, and gives their texts. */
	private takeJoinable(): string[] {
		return this.queue.takeJoinable().map(({ text, focus, chips }) => {
			// The request's context was built when it opened, so only what the message mentions is passed on.
			const mentioned = focus?.mentioned ?? [];
			if (!mentioned.isEmpty()) this.tellModel(`Attached to what the developer adds: ${listTargets(mentioned)}.`);
			this.addSent(
				text,
				chips.filter((chip) => chip.kind === "mention"),
			);
			return text;
		});
	}

	private setUsage(usage: UsageView): void {
		this.usage = usage;
		this.deps.publish("usage", usage);
	}
}
