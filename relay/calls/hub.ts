import type { McpClientInfo, McpNews, McpReport, WindowInfo } from "../../plugin-src/protocol/calls";
import type { PollRequest } from "../../plugin-src/protocol/wire";
import { describeUnknown, type CallReply, type CallRequest } from "./messages";
import { CallQueue } from "./call-queue";
import { chooseWindow } from "./choose-window";
import { Outcomes } from "./outcome-cache";

/** A window whose poll broke tries again within a second, unless Studio has gone. */
const BROKEN_MILLISECONDS = 3000;
/** One whose poll was answered and that sends no other is busy: Studio freezes while it saves a large place. */
const BUSY_MILLISECONDS = 60_000;
const MAX_OPEN_CALLS = 500;
const CLOSED_LINKS_KEPT = 16;

interface Window {
	info: WindowInfo;
	allowed: boolean;
	/** The id of its link, which changes when the developer reconnects. */
	link: string;
	wake: () => void;
	heldPolls: number;
	absence?: NodeJS.Timeout;
	readonly queue: CallQueue;
}

/** Carries calls from the connected agents to the Studio windows, and their results back. */
export class CallHub {
	private readonly byId = new Map<string, Window>();
	private readonly agents = new Set<McpClientInfo>();
	private readonly passedOver = new Map<string, readonly string[]>();
	private readonly outcomes = new Outcomes();
	/** A window's last request can arrive after its farewell, and must not bring it back. */
	private closedLinks: readonly string[] = [];

	windows(allowed = true): WindowInfo[] {
		return [...this.byId.values()].filter((window) => window.allowed === allowed).map(({ info }) => info);
	}

	/** Returns the function to call when the agent leaves. */
	admit(agent: McpClientInfo): () => void {
		this.agents.add(agent);
		this.wakeAll();
		return () => {
			this.agents.delete(agent);
			this.passedOver.delete(agent.id);
			this.wakeAll();
		};
	}

	async call(request: CallRequest): Promise<CallReply> {
		const known = this.recall(request.work.kind === "outcome" ? request.work.call : request.id);
		if (known !== undefined) return known;
		const open = this.windows();
		const passedOver = this.passedOver.get(request.agent.id);
		const chosen = chooseWindow({ open, switchedOff: this.windows(false), passedOver, named: request.window });
		if (typeof chosen !== "string") return chosen;
		const others = open.map(({ id }) => id).filter((id) => id !== chosen);
		this.passedOver.set(request.agent.id, others);
		const { queue } = this.byId.get(chosen)!;
		if (queue.size < MAX_OPEN_CALLS) return queue.add(request);
		return { kind: "refused", message: `The window already has ${MAX_OPEN_CALLS} calls to answer. Wait for those.` };
	}

	/** The agent has cancelled the call, or has gone. */
	withdraw(id: string): void {
		for (const { queue } of this.byId.values()) queue.withdraw(id);
	}

	/** Call as a poll arrives. Once its hold is over, the function that this returns gives what its reply carries. */
	attachPoll(request: PollRequest, wake: () => void): (isBroken: boolean) => McpNews | undefined {
		const { outside } = request;
		const window = outside && this.hear(request.window, outside, wake);
		if (outside === undefined || window === undefined) return () => undefined;
		window.queue.confirm(outside.held);
		window.heldPolls++;
		clearTimeout(window.absence);
		return (isBroken) => {
			if (--window.heldPolls === 0) this.expect(window, isBroken ? BROKEN_MILLISECONDS : BUSY_MILLISECONDS);
			return isBroken ? undefined : { agents: [...this.agents], ...window.queue.take() };
		};
	}

	hear(link: string, { id, name, placeId, allowed, results }: McpReport, wake: () => void): Window | undefined {
		if (this.closedLinks.includes(link)) return undefined;
		const latest = { info: { id, name, placeId }, allowed, link, wake };
		const window = Object.assign(this.byId.get(id) ?? this.open(latest), latest);
		for (const result of results) window.queue.finish(result.id, { kind: "result", json: result.json });
		return window;
	}

	closeWindow(link: string): void {
		this.closedLinks = [...this.closedLinks, link].slice(-CLOSED_LINKS_KEPT);
		for (const window of this.byId.values()) if (window.link === link) this.drop(window, "the window has closed");
	}

	private open(first: Pick<Window, "info" | "allowed" | "link" | "wake">): Window {
		const window: Window = { ...first, heldPolls: 0, queue: new CallQueue(this.outcomes, () => window.wake()) };
		this.byId.set(first.info.id, window);
		this.expect(window, BROKEN_MILLISECONDS);
		return window;
	}

	private expect(window: Window, milliseconds: number): void {
		window.absence = setTimeout(() => this.drop(window, "the link to Studio was lost"), milliseconds).unref();
	}

	private drop(window: Window, cause: string): void {
		clearTimeout(window.absence);
		if (this.byId.get(window.info.id) === window) this.byId.delete(window.info.id);
		window.queue.end(cause);
	}

	/** What the relay can say of a call without asking a window. */
	private recall(id: string): CallReply | undefined {
		const holder = [...this.byId.values()].find(({ queue }) => queue.has(id));
		if (holder === undefined) return this.outcomes.get(id);
		// A result that could not be sent waits for the next poll.
		holder.wake();
		return { kind: "unknown", message: describeUnknown(id, "Studio has not reported on it yet") };
	}

	private wakeAll(): void {
		for (const window of this.byId.values()) window.wake();
	}
}
