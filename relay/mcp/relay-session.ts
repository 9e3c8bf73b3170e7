import type { McpClientInfo } from "../../plugin-src/protocol/calls";
import type { RelayAddress } from "../server/control";
import { messageOf } from "../user-error";
import { CallError } from "./bridge";
import { RelayConnection } from "./relay-connection";

const REJOIN_MILLISECONDS = 3000;

export interface RelayFinder {
	readonly joinOrStart: () => Promise<RelayAddress>;
	readonly find: () => Promise<RelayAddress | undefined>;
}

/**
 * Keeps one MCP client connected to the relay. If the relay stops, the session reconnects when a new one appears, but
 * starts one itself only when a call needs it.
 */
export class RelaySession {
	/** When it last joined a relay, by `performance.now`. */
	joinedAt = -Infinity;
	private connection?: RelayConnection;
	private joining?: Promise<RelayConnection>;
	private rejoinTimer?: NodeJS.Timeout;

	constructor(
		readonly agent: McpClientInfo,
		private readonly finder: RelayFinder,
	) {}

	async join(locate = this.finder.joinOrStart): Promise<RelayConnection> {
		if (this.connection?.isOpen === true) return this.connection;
		this.joining ??= this.connect(locate).finally(() => (this.joining = undefined));
		return this.joining;
	}

	private async connect(locate: () => Promise<RelayAddress>): Promise<RelayConnection> {
		try {
			this.connection = await RelayConnection.open(await locate(), this.agent, () => this.watchForRelay());
		} catch (error) {
			throw new CallError(`The call did not run: Studwright's relay cannot be reached. ${messageOf(error)}`);
		}
		this.joinedAt = performance.now();
		return this.connection;
	}

	private watchForRelay(): void {
		const tryRejoin = async () => {
			if (this.connection?.isOpen === true) return;
			const found = await this.finder.find();
			if (found === undefined) this.watchForRelay();
			else await this.join(() => Promise.resolve(found));
		};
		clearTimeout(this.rejoinTimer);
		this.rejoinTimer = setTimeout(
			() => void tryRejoin().catch(() => this.watchForRelay()),
			REJOIN_MILLISECONDS,
		).unref();
	}
}
