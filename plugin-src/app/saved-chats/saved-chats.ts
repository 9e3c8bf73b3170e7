import { batch, subscribe } from "@rbxts/charm";
import { createPacer } from "../../std/pacer";
import { attempt } from "../../std/result";
import { toTitle } from "../../std/wording";
import {
	activity,
	chatId,
	chatItems,
	chatTitle,
	draft,
	plan,
	queued,
	review,
	savedChats,
	saveProblem,
	usage,
} from "../../store/stores";
import { log } from "../activity-log";
import { Chat, type Surroundings } from "../chat/chat";
import { addNotice, showItems } from "../chat/transcript";
import { showMarks } from "../review/file-marks";
import { isBusy } from "../task-runner";
import { newChatId, type ChatLink, type ChatStore } from "./chat-store";
import type { ChatBody } from "./format";
import { progressOf, restoredView } from "./restore";

/** Studio rewrites its whole settings file with every change, so changes are gathered for this long. */
const SAVE_DELAY_SECONDS = 3;
const NOT_SAVED = "This chat couldn't be saved.";

/** The open chat, and the saved ones that it can be swapped for. */
export class History {
	public chat: Chat;
	private link: ChatLink = { id: newChatId() };
	private dirty = false;
	private query = "";
	private searches = 0;

	public constructor(
		private readonly store: ChatStore,
		private readonly surroundings: Surroundings,
	) {
		this.chat = new Chat(surroundings);
		chatId(this.link.id);
	}

	/** Reopens this place's latest chat, and saves from then on. Returns its clean-up, which saves at once. */
	public start(): () => void {
		const latest = this.store.list().find((chat) => chat.here && chat.problem === undefined);
		if (latest !== undefined && chatItems().isEmpty()) this.open(latest.id);
		const touch = () => this.touch();
		const stops = [
			subscribe(chatItems, touch),
			subscribe(plan, touch),
			subscribe(draft, touch),
			subscribe(activity, (now) => {
				if (now === undefined) task.defer(() => this.save());
			}),
		];
		return () => {
			stops.forEach((stop) => stop());
			this.save();
		};
	}

	public startNew(): void {
		if (isBusy()) return;
		this.save();
		this.swap({ id: newChatId() }, "");
	}

	public open(id: string): void {
		if (isBusy() || id === this.link.id) return;
		const saved = this.store.load(id);
		if (saved === undefined) return this.search(this.query);
		this.save();
		this.swap({ id, revision: saved.head.revision }, saved.head.title, saved.body);
	}

	public search(query: string): void {
		this.save();
		this.query = query;
		const search = ++this.searches;
		task.spawn(() =>
			attempt(() =>
				savedChats(
					this.store.list(
						query,
						createPacer(() => search !== this.searches),
					),
				),
			),
		);
	}

	public rename(id: string, text: string): void {
		const title = toTitle(text);
		if (title === "") return;
		if (id === this.link.id) {
			chatTitle(title);
			this.dirty = true;
		} else if (!this.store.rename(id, title)) addNotice("error", "That chat couldn't be renamed.");
		this.search(this.query);
	}

	public remove(ids: readonly string[]): void {
		const includesOpen = ids.includes(this.link.id);
		if (includesOpen && isBusy()) return;
		if (includesOpen) this.swap({ id: newChatId() }, "");
		if (ids.map((id) => this.store.remove(id)).includes(false)) addNotice("error", "A chat couldn't be deleted.");
		this.search(this.query);
	}

	public removeAll(): void {
		this.remove([this.link.id, ...this.store.list().map((chat) => chat.id)]);
	}

	private swap(link: ChatLink, title: string, body?: ChatBody): void {
		const view = body && restoredView(body);
		this.link = link;
		this.chat = new Chat(this.surroundings, body);
		batch(() => {
			showItems(view?.items ?? []);
			plan(view?.plan);
			draft(body?.draft ?? "");
			usage((old) => ({ ...body?.usage, window: old.window }));
			queued([]);
			review(undefined);
			showMarks([], []);
			chatTitle(title);
			chatId(link.id);
		});
		this.dirty = false;
	}

	private touch(): void {
		if (!this.dirty) task.delay(SAVE_DELAY_SECONDS, () => this.save());
		this.dirty = true;
	}

	private save(): void {
		if (!this.dirty && saveProblem() !== NOT_SAVED) return;
		this.dirty = false;
		if (chatItems().isEmpty() && draft() === "" && this.link.revision === undefined) return;
		// Words that the model has not had yet come back as the draft.
		const unsent = [...queued().map(({ text }) => text), ...(draft() === "" ? [] : [draft()])].join("\n");
		const about = {
			title: [chatTitle(), toTitle(unsent)].find((title) => title !== "") ?? "New chat",
			progress: progressOf(plan()),
		};
		const body = { ...this.chat.memory(), items: chatItems(), plan: plan(), draft: unsent, usage: usage() };
		const saved = this.store.save(this.link, about, body);
		this.link = saved ?? this.link;
		if (saved === undefined && saveProblem() !== NOT_SAVED) log("WARN", NOT_SAVED);
		if (saved === undefined || saveProblem() === NOT_SAVED) saveProblem(saved === undefined ? NOT_SAVED : undefined);
	}
}
