import type { McpClientInfo, McpNews, McpReport, WindowInfo } from "../../plugin-src/protocol/calls";
import type { PollRequest } from "../../plugin-src/protocol/wire";
import { CallQueue } from "./call-queue";
import { chooseWindow } from "./choose-window";
import { Interruptions } from "./interruptions";
import { describeUnknownOutcome, type CallReply, type CallRequest } from "./messages";
import { OutcomeCache } from "./outcome-cache";

/** After a poll is aborted, the plugin polls again within a second, unless Studio has closed. */
const RECONNECT_TIMEOUT_MILLISECONDS = 3000;
/** After a poll is answered, the next can be long in coming, because Studio freezes while it saves a large place. */
const BUSY_TIMEOUT_MILLISECONDS = 60_000;
const MAX_OPEN_CALLS = 500;
const MAX_CLOSED_LINKS = 16;

interface ConnectedWindow {
	info: WindowInfo;
	allowed: boolean;
	/** The `window` id in the plugin's requests. Unlike `info.id`, it changes when the developer reconnects. */
	link: string;
	wake: () => void;
	heldPolls: number;
	dropTimer?: NodeJS.Timeout;
	readonly queue: CallQueue;
}

/** Routes calls from the connected MCP clients to the Studio windows, and their results back. */
export class CallHub {
	private readonly byId = new Map<string, ConnectedWindow>();
	private readonly agents = new Set<McpClientInfo>();
	/** By client id: the windows that were open during the client's last call, but not used for it. */
	private readonly otherWindows = new Map<string, readonly string[]>();
	private readonly outcomes = new OutcomeCache();
	private readonly interruptions = new Interruptions();
	/** A window's last poll can arrive after its close request, and must not register the window again. */
	private closedLinks: readonly string[] = [];

	windows(allowed = true): WindowInfo[] {
		return [...this.byId.values()].filter((window) => window.allowed === allowed).map(({ info }) => info);
	}

	/** Returns the function to call when the client disconnects. */
	addClient(agent: McpClientInfo): () => void {
		this.agents.add(agent);
		this.wakeAll();
		return () => {
			this.agents.delete(agent);
			this.otherWindows.delete(agent.id);
			this.wakeAll();
		};
	}

	async call(request: CallRequest): Promise<CallReply> {
		const sought = request.work.kind === "outcome" ? request.work.call : request.id;
		const known = this.knownOutcome(sought);
		if (known !== undefined) return known;
		const interruption = this.interruptions.get(sought);
		if (interruption !== undefined) {
			// If only the link was lost, the same plugin may be back, and knows how the call ended.
			const returned = request.work.kind === "outcome" ? this.byId.get(interruption.window) : undefined;
			return returned?.queue.add(request) ?? interruption.reply;
		}
		const open = this.windows();
		const otherWindows = this.otherWindows.get(request.agent.id);
		const chosen = chooseWindow({ open, disabled: this.windows(false), otherWindows, named: request.window });
		if (typeof chosen !== "string") return chosen;
		const others = open.map(({ id }) => id).filter((id) => id !== chosen);
		this.otherWindows.set(request.agent.id, others);
		const { queue } = this.byId.get(chosen)!;
		if (queue.size < MAX_OPEN_CALLS) return queue.add(request);
		return { kind: "refused", message: `The window already has ${MAX_OPEN_CALLS} calls to answer. Wait for those.` };
	}

	/** Call this when the client has cancelled the call or has disconnected. */
	withdraw(id: string): void {
		for (const { queue } of this.byId.values()) queue.withdraw(id);
	}

	/**
	 * Call this when a poll arrives. Call the function that it returns when the poll ends, to get the MCP part of the
	 * reply.
	 */
	attachPoll(request: PollRequest, wake: () => void): (isAborted: boolean) => McpNews | undefined {
		const { outside } = request;
		const window = outside && this.applyReport(request.window, outside, wake);
		if (outside === undefined || window === undefined) return () => undefined;
		window.queue.confirm(outside.held);
		window.heldPolls++;
		clearTimeout(window.dropTimer);
		return (isAborted) => {
			if (--window.heldPolls === 0)
				this.dropAfter(window, isAborted ? RECONNECT_TIMEOUT_MILLISECONDS : BUSY_TIMEOUT_MILLISECONDS);
			return isAborted ? undefined : { agents: [...this.agents], ...window.queue.take() };
		};
	}

	/** Registers or updates a window from its report, and finishes the calls whose results the report carries. */
	applyReport(
		link: string,
		{ id, name, placeId, allowed, results }: McpReport,
		wake: () => void,
	): ConnectedWindow | undefined {
		if (this.closedLinks.includes(link)) return undefined;
		const latest = { info: { id, name, placeId }, allowed, link, wake };
		const window = Object.assign(this.byId.get(id) ?? this.open(latest), latest);
		for (const result of results) window.queue.finish(result.id, { kind: "result", json: result.json });
		return window;
	}

	closeWindow(link: string): void {
		this.closedLinks = [...this.closedLinks, link].slice(-MAX_CLOSED_LINKS);
		for (const window of this.byId.values())
			if (window.link === link) this.drop(window, "the window has closed or disconnected, or its plugin was reloaded");
	}

	private open(first: Pick<ConnectedWindow, "info" | "allowed" | "link" | "wake">): ConnectedWindow {
		const window: ConnectedWindow = {
			...first,
			heldPolls: 0,
			queue: new CallQueue(
				this.outcomes,
				() => window.wake(),
				(id, reply) => this.interruptions.add(id, { window: first.info.id, reply }),
			),
		};
		this.byId.set(first.info.id, window);
		this.dropAfter(window, RECONNECT_TIMEOUT_MILLISECONDS);
		return window;
	}

	private dropAfter(window: ConnectedWindow, milliseconds: number): void {
		window.dropTimer = setTimeout(() => this.drop(window, "the link to Studio was lost"), milliseconds).unref();
	}

	private drop(window: ConnectedWindow, cause: string): void {
		clearTimeout(window.dropTimer);
		if (this.byId.get(window.info.id) === window) this.byId.delete(window.info.id);
		window.queue.end(cause);
	}

	/** The reply for a call that the relay has seen before: its cached outcome, or "unknown" while it is still open. */
	private knownOutcome(id: string): CallReply | undefined {
		const owner = [...this.byId.values()].find(({ queue }) => queue.has(id));
		if (owner === undefined) return this.outcomes.get(id);
		// The plugin may have a result that it failed to send. Ending its poll makes it send that with the next one.
		owner.wake();
		return { kind: "unknown", message: describeUnknownOutcome(id, "Studio has not reported on it yet") };
	}

	private wakeAll(): void {
		for (const window of this.byId.values()) window.wake();
	}
}
