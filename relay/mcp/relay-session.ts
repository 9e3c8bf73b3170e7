import { Agent as Pool, request } from "node:http";
import type { Agent } from "../../plugin-src/protocol/calls";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { AGENT_ROUTES } from "../calls/agent-wire";
import { isObject, parseJson } from "../json";
import { codeOf, messageOf } from "../user-error";
import { CallError } from "./bridge";

const REJOIN_MILLISECONDS = 3000;
/** Well within the relay's own keep-alive, so that it never closes a connection just as a call goes out on it. */
const IDLE_MILLISECONDS = 60_000;

interface Address {
	readonly port: number;
	readonly secret: string;
}

export interface RelayFinder {
	readonly joinOrStart: () => Promise<Address>;
	readonly find: () => Promise<Address | undefined>;
}

/** The connection broke after the request may have gone out. */
export class LinkCut extends Error {}

/** One agent's stay with the relay. A relay that has stopped is started again only for a call. */
export class RelaySession {
	/** When it last joined a relay, by `performance.now`. */
	joinedAt = -Infinity;
	private address?: Address;
	private joining?: Promise<Address>;
	private readonly pool = new Pool({ keepAlive: true, timeout: IDLE_MILLISECONDS });

	constructor(
		readonly agent: Agent,
		private readonly finder: RelayFinder,
	) {}

	async join(): Promise<Address> {
		if (this.address !== undefined) return this.address;
		this.joining ??= this.finder.joinOrStart().finally(() => (this.joining = undefined));
		try {
			return this.attend(await this.joining);
		} catch (error) {
			throw new CallError(`Studwright's relay is not running. ${messageOf(error)}`);
		}
	}

	async post<Reply>(path: string, body: object, signal?: AbortSignal): Promise<Reply> {
		const text = JSON.stringify(body);
		if (Buffer.byteLength(text) > LIMITS.bodyBytes) {
			throw new CallError(`The call is over ${LIMITS.bodyBytes / 1_000_000} MB. Split it into smaller ones.`);
		}
		for (let tries = 1; ; tries++) {
			const address = await this.join();
			try {
				return (await this.send(address, path, text, signal)) as Reply;
			} catch (error) {
				if (error instanceof CallError) throw error;
				if (codeOf(error) !== "ECONNREFUSED") throw new LinkCut(messageOf(error));
				if (tries > 1) throw new CallError("The call did not run: Studwright's relay does not answer.");
				this.leave(address);
			}
		}
	}

	private attend(address: Address): Address {
		if (this.address !== undefined) return this.address;
		this.address = address;
		this.joinedAt = performance.now();
		const leave = () => this.leave(address);
		this.send(address, AGENT_ROUTES.attend, JSON.stringify(this.agent)).then(leave, leave);
		return address;
	}

	private leave(address: Address): void {
		if (this.address !== address) return;
		this.address = undefined;
		this.watchForRelay();
	}

	private watchForRelay(): void {
		const look = async () => {
			if (this.address !== undefined) return;
			const found = await this.finder.find().catch(() => undefined);
			if (found === undefined) this.watchForRelay();
			else this.attend(found);
		};
		setTimeout(() => void look(), REJOIN_MILLISECONDS).unref();
	}

	private send({ port, secret }: Address, path: string, body: string, signal?: AbortSignal): Promise<unknown> {
		return new Promise((resolve, reject) => {
			signal?.throwIfAborted();
			const headers = { authorization: `Bearer ${secret}` };
			const options = { host: "127.0.0.1", port, path, method: "POST", headers, agent: this.pool };
			const outgoing = request(options, (response) => {
				let text = "";
				response.setEncoding("utf8").on("data", (chunk: string) => (text += chunk));
				response.on("error", reject).on("end", () => {
					const reply = parseJson(text);
					if (response.statusCode === 200) return resolve(reply);
					const cause = isObject(reply) ? String(reply.message) : `Status ${response.statusCode}.`;
					reject(new CallError(`The relay refused the call. ${cause}`));
				});
			});
			// The `signal` option would do the same, at several times the cost.
			const abort = () => outgoing.destroy(new Error("The call was cancelled."));
			signal?.addEventListener("abort", abort);
			outgoing.on("close", () => signal?.removeEventListener("abort", abort));
			outgoing.on("error", reject).end(body);
		});
	}
}
