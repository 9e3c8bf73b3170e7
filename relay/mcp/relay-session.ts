import type { McpClientInfo } from "../../plugin-src/protocol/calls";
import type { RelayAddress } from "../server/control";
import { messageOf } from "../user-error";
import { CallError } from "./bridge";
import { RelayLink } from "./relay-connection";

const REJOIN_MILLISECONDS = 3000;

export interface RelayFinder {
	readonly joinOrStart: () => Promise<RelayAddress>;
	readonly find: () => Promise<RelayAddress | undefined>;
}

/** One agent's stay with the relay. A relay that has stopped is started again only for a call. */
export class RelaySession {
	/** When it last joined a relay, by `performance.now`. */
	joinedAt = -Infinity;
	private link?: RelayLink;
	private joining?: Promise<RelayLink>;
	private nextLook?: NodeJS.Timeout;

	constructor(
		readonly agent: McpClientInfo,
		private readonly finder: RelayFinder,
	) {}

	async join(locate = this.finder.joinOrStart): Promise<RelayLink> {
		if (this.link?.isOpen === true) return this.link;
		this.joining ??= this.connect(locate).finally(() => (this.joining = undefined));
		return this.joining;
	}

	private async connect(locate: () => Promise<RelayAddress>): Promise<RelayLink> {
		try {
			this.link = await RelayLink.open(await locate(), this.agent, () => this.watchForRelay());
		} catch (error) {
			throw new CallError(`The call did not run: Studwright's relay cannot be reached. ${messageOf(error)}`);
		}
		this.joinedAt = performance.now();
		return this.link;
	}

	private watchForRelay(): void {
		const look = async () => {
			if (this.link?.isOpen === true) return;
			const found = await this.finder.find();
			if (found === undefined) this.watchForRelay();
			else await this.join(() => Promise.resolve(found));
		};
		clearTimeout(this.nextLook);
		this.nextLook = setTimeout(() => void look().catch(() => this.watchForRelay()), REJOIN_MILLISECONDS).unref();
	}
}
