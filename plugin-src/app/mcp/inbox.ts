import type { PollHook } from "../../connection/relay-link";
import type { McpClientInfo, CallResult, Delivery, McpNews, McpReport } from "../../protocol/calls";
import { mcpClients } from "../../store/mcp-stores";
import { settings } from "../../store/stores";
import { newGuid } from "../../studio/host/json";
import { log, since } from "../activity-log";
import { seekApproval } from "../approvals/approvals";
import { Job } from "./call";
import { Visitor } from "./client";
import { isWrite, Worker } from "./executor";
import { Outbox, type Load } from "./outbox";
import { failure } from "./run-actions";

/** A call that ends within this has its result carried by the next poll, which halves the requests that it costs. */
const QUICK_SECONDS = 0.1;
const RESULTS_KEPT = 200;
const VISITORS_KEPT = 32;
const SWITCHED_OFF = "The developer has turned MCP clients off";

export interface DeskSetting {
	/** Sends a report while a poll is being held. Gives whether it arrived. Yields. */
	readonly send: (report: McpReport) => boolean;
	readonly reveal: () => void;
}

/** Takes MCP clients' calls off the poll, has each run exactly once, and sends the results back. */
export class Desk {
	public readonly worker: Worker = new Worker((approval, job) => {
		const agreed = seekApproval(approval, job, this.setting.reveal);
		// Word that the agent has cancelled can only come over a working link.
		if (agreed) job.waitFor("the link to the relay", () => this.isLinked);
		return agreed;
	});
	public readonly hook: PollHook = {
		beforePoll: () => this.beforePoll(),
		afterPoll: (reply) => {
			this.isPollOut = false;
			this.isLinked = reply !== undefined;
			this.carried?.settle(this.isLinked);
			if (reply === undefined) return this.showAgents([]);
			if (reply.epoch !== this.epoch) this.stopAll("The relay was restarted");
			this.epoch = reply.epoch;
			if (reply.outside !== undefined) this.receive(reply.outside);
		},
	};
	private readonly id = newGuid().sub(1, 8);
	private readonly jobs = new Map<string, Job>();
	private readonly results: CallResult[] = [];
	private readonly visitors: { readonly id: string; readonly visitor: Visitor }[] = [];
	private readonly outbox = new Outbox();
	private carried?: Load;
	private epoch?: string;
	private isLinked = false;
	private isPollOut = false;
	private isFlushing = false;

	public constructor(private readonly setting: DeskSetting) {}

	/** The developer's switch has changed. */
	public followSwitch(): void {
		if (!settings().allowOutsideAgents) this.stopAll(SWITCHED_OFF);
		task.spawn(() => this.setting.send(this.report([])));
	}

	/** The link has been closed. */
	public disconnect(): void {
		this.stopAll("Studwright was disconnected");
		this.hook.afterPoll(undefined);
	}

	private stopAll(reason: string): void {
		for (const [, job] of this.jobs) job.stop(reason);
	}

	private report(results: McpReport["results"]): McpReport {
		const held = [...[...this.jobs].map(([id]) => id), ...this.outbox.ids()];
		return {
			id: this.id,
			name: game.Name,
			placeId: game.PlaceId,
			allowed: settings().allowOutsideAgents,
			held,
			results,
		};
	}

	private beforePoll(): McpReport {
		this.isPollOut = true;
		this.carried = this.outbox.load();
		if (this.outbox.hasWaiting()) task.defer(() => this.flush());
		return this.report(this.carried.results);
	}

	private flush(): void {
		if (this.isFlushing) return;
		this.isFlushing = true;
		let arrived = true;
		while (arrived && this.isPollOut && this.isLinked && this.outbox.hasWaiting()) {
			const load = this.outbox.load();
			arrived = this.setting.send(this.report(load.results));
			load.settle(arrived);
		}
		this.isFlushing = false;
	}

	private receive({ agents, calls, withdrawn }: McpNews): void {
		this.showAgents(settings().allowOutsideAgents ? agents : []);
		for (const id of withdrawn) this.jobs.get(id)?.stop("The agent cancelled it");
		for (const call of calls) this.accept(call);
		const leaveAt = os.clock() + QUICK_SECONDS;
		while (os.clock() < leaveAt && calls.some(({ id }) => this.jobs.has(id))) task.wait();
	}

	private accept(call: Delivery): void {
		const { id, work } = call;
		if (this.jobs.has(id) || this.outbox.ids().includes(id)) return;
		const sought = work.kind === "outcome" ? work.call : id;
		const stored = this.results.find((result) => result.id === sought);
		if (stored !== undefined) return this.outbox.add(id, stored);
		if (work.kind === "outcome") {
			const text = this.jobs.has(sought)
				? "That call has not ended yet. Ask again."
				: `That call is not among this window's latest ${RESULTS_KEPT} writes. If it is recent, it changed nothing here.`;
			return this.outbox.add(id, { id, outcomes: [failure(text)] });
		}
		if (!settings().allowOutsideAgents) return this.outbox.add(id, { id, outcomes: [failure(`${SWITCHED_OFF}.`)] });

		const job = new Job(call, this.visitorOf(call.agent));
		this.jobs.set(id, job);
		const startedAt = os.clock();
		task.spawn(() => this.finish(job, { id, ...this.worker.perform(job, work) }, startedAt));
	}

	private finish(job: Job, result: CallResult, startedAt: number): void {
		const { agent, title, work } = job.call;
		job.finish();
		this.jobs.delete(result.id);
		// A read can be large, and does no harm if it runs again.
		if (isWrite(work) && this.results.push(result) > RESULTS_KEPT) this.results.shift();
		this.outbox.add(result.id, result);
		// A failure's text can quote a script, so the log has only the fact.
		const hasFailed = result.outcomes.some(({ status }) => status === "failed");
		log("MCP", `${agent.name}: ${title}, ${hasFailed ? "failed" : "done"} in ${since(startedAt)}`);
		this.flush();
	}

	/** One that has left is remembered for a while, since a relay's restart makes them all leave. */
	private visitorOf({ id }: McpClientInfo): Visitor {
		const index = this.visitors.findIndex((known) => known.id === id);
		const known = index < 0 ? { id, visitor: new Visitor() } : this.visitors.remove(index)!;
		if (this.visitors.push(known) > VISITORS_KEPT) this.visitors.shift();
		return known.visitor;
	}

	private showAgents(agents: readonly McpClientInfo[]): void {
		const before = mcpClients();
		const lacking = (some: readonly McpClientInfo[], others: readonly McpClientInfo[]) =>
			some.filter(({ id }) => !others.some((other) => other.id === id));
		const [came, went] = [lacking(agents, before), lacking(before, agents)];
		for (const { name, readOnly } of came) log("MCP", `${name} connected${readOnly ? ", read-only" : ""}`);
		for (const { name } of went) log("MCP", `${name} disconnected`);
		if (!came.isEmpty() || !went.isEmpty()) mcpClients(agents);
	}
}
