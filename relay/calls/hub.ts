import { setTimeout as sleep } from "node:timers/promises";
import type { McpClientInfo, McpNews, McpReport, WindowInfo } from "../../plugin-src/protocol/calls";
import type { PollRequest } from "../../plugin-src/protocol/wire";
import { CallQueue } from "./call-queue";
import { chooseWindow } from "./choose-window";
import { ClientSwitch, switchInMemory, type SwitchPosition } from "./client-switch";
import { Interruptions } from "./interruptions";
import { describeUnknownOutcome, type CallReply, type CallRequest } from "./messages";
import { OutcomeCache } from "./outcome-cache";

/** After a poll is aborted, the plugin polls again within a second, unless Studio has closed. */
const RECONNECT_TIMEOUT_MILLISECONDS = 3000;
/** After a poll is answered, the next can be long in coming, because Studio freezes while it saves a large place. */
const BUSY_TIMEOUT_MILLISECONDS = 60_000;
/** A window that has lost its relay tries again within 5 seconds. */
const ARRIVAL_MILLISECONDS = 6000;
const ARRIVAL_CHECK_MILLISECONDS = 50;
const MAX_OPEN_CALLS = 500;
const MAX_CLOSED_LINKS = 16;

interface ConnectedWindow {
	readonly load: string;
	info: WindowInfo;
	readonly position: SwitchPosition;
	/** The `window` id in the plugin's requests. Unlike `info.id`, it changes when the developer reconnects. */
	link: string;
	wake: () => void;
	heldPolls: number;
	dropTimer?: NodeJS.Timeout;
	readonly queue: CallQueue;
}

/** Routes calls from the connected MCP clients to the Studio windows, and their results back. */
export class CallHub {
	/** Why the relay could not install the plugin. It is forgotten once a plugin has connected. */
	installProblem?: string;
	private readonly byLoad = new Map<string, ConnectedWindow>();
	private readonly agents = new Set<McpClientInfo>();
	private readonly clientSwitch: ClientSwitch;
	private readonly outcomes = new OutcomeCache();
	private readonly interruptions = new Interruptions();
	/** A window's last poll can arrive after its close request, and must not register the window again. */
	private closedLinks: readonly string[] = [];

	private arrivalsEndAt = 0;

	constructor(switchMemory = switchInMemory()) {
		this.clientSwitch = new ClientSwitch(switchMemory);
	}

	get isBusy(): boolean {
		return [...this.byLoad.values()].some(({ queue }) => queue.size > 0);
	}

	windows(allowed = true): WindowInfo[] {
		return [...this.byId().values()].filter(({ position }) => position.allowed === allowed).map(({ info }) => info);
	}

	/** Studio may be open already, and looking for this relay. */
	expectWindows(): void {
		this.arrivalsEndAt = performance.now() + ARRIVAL_MILLISECONDS;
	}

	/** Waits, while windows may still be on their way, for the one with this id, or else for any. */
	async arrivalOf(id?: string): Promise<void> {
		const isHere = () => (id === undefined ? this.byLoad.size > 0 : this.byId().has(id));
		while (performance.now() < this.arrivalsEndAt && !isHere()) await sleep(ARRIVAL_CHECK_MILLISECONDS);
	}

	/** Returns the function to call when the client disconnects. */
	addClient(agent: McpClientInfo): () => void {
		this.agents.add(agent);
		this.wakeAll();
		return () => {
			this.agents.delete(agent);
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
			const returned = request.work.kind === "outcome" ? this.byLoad.get(interruption.load) : undefined;
			return returned?.queue.add(request) ?? interruption.reply;
		}
		const { installProblem } = this;
		const window = chooseWindow(request, { open: this.windows(), disabled: this.windows(false), installProblem });
		if ("kind" in window) return window;
		const { queue } = this.byId().get(window.id)!;
		if (queue.size < MAX_OPEN_CALLS) return { ...(await queue.add(request)), window };
		return { kind: "refused", message: `The window already has ${MAX_OPEN_CALLS} calls to answer. Wait for those.` };
	}

	/** Call this when the client has cancelled the call or has disconnected. */
	withdraw(id: string): void {
		for (const { queue } of this.byLoad.values()) queue.withdraw(id);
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
			const { allowed, isImposed } = window.position;
			return isAborted
				? undefined
				: { agents: [...this.agents], ...window.queue.take(), ...(isImposed && { allowed }) };
		};
	}

	/** Registers or updates a window from its report, and finishes the calls whose results the report carries. */
	applyReport(link: string, report: McpReport, wake: () => void): ConnectedWindow | undefined {
		if (this.closedLinks.includes(link)) return undefined;
		const { id, load = id, name, placeId, results } = report;
		const latest = { load, info: { id, name, placeId }, link, wake };
		const known = this.byLoad.get(load) ?? this.open({ ...latest, position: this.clientSwitch.firstPosition(report) });
		const window = Object.assign(known, latest);
		const positions = [...this.byLoad.values()].map(({ position }) => position);
		if (this.clientSwitch.follow(window.position, report, positions)) this.wakeAll();
		for (const result of results) window.queue.finish(result.id, { kind: "result", json: result.json });
		return window;
	}

	closeWindow(link: string): void {
		this.closedLinks = [...this.closedLinks, link].slice(-MAX_CLOSED_LINKS);
		for (const window of this.byLoad.values())
			if (window.link === link) this.drop(window, "the window has closed or disconnected, or its plugin was reloaded");
	}

	/** A window's plugin can be reloaded before its last load is known to have gone. The latest load counts. */
	private byId(): Map<string, ConnectedWindow> {
		return new Map([...this.byLoad.values()].map((window) => [window.info.id, window]));
	}

	private open(first: Omit<ConnectedWindow, "heldPolls" | "queue">): ConnectedWindow {
		const window: ConnectedWindow = {
			...first,
			heldPolls: 0,
			queue: new CallQueue(
				this.outcomes,
				() => window.wake(),
				(id, reply) => this.interruptions.add(id, { load: first.load, reply }),
			),
		};
		this.byLoad.set(first.load, window);
		this.installProblem = undefined;
		this.dropAfter(window, RECONNECT_TIMEOUT_MILLISECONDS);
		return window;
	}

	private dropAfter(window: ConnectedWindow, milliseconds: number): void {
		window.dropTimer = setTimeout(() => this.drop(window, "the link to Studio was lost"), milliseconds).unref();
	}

	private drop(window: ConnectedWindow, cause: string): void {
		clearTimeout(window.dropTimer);
		if (this.byLoad.get(window.load) === window) this.byLoad.delete(window.load);
		window.queue.end(cause);
	}

	/** The reply for a call that the relay has seen before: its cached outcome, or "unknown" while it is still open. */
	private knownOutcome(id: string): CallReply | undefined {
		const owner = [...this.byLoad.values()].find(({ queue }) => queue.has(id));
		if (owner === undefined) return this.outcomes.get(id);
		// The plugin may have a result that it failed to send. Ending its poll makes it send that with the next one.
		owner.wake();
		return { kind: "unknown", message: describeUnknownOutcome(id, "Studio has not reported on it yet") };
	}

	private wakeAll(): void {
		for (const window of this.byLoad.values()) window.wake();
	}
}
