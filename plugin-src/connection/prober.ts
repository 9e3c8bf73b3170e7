import { ROUTES } from "../protocol/wire";
import type { Sent, Transport } from "./transport";

interface Probe {
	readonly transport: Transport;
	readonly report: (sent: Sent) => void;
}

/**
 * Finds out whether a relay answers, without touching the link. It sends one request at a time: Studio allows only
 * three, and those to an address that hangs would hold up the link's own.
 */
export class Prober {
	private wanted?: Probe;
	private isProbing = false;

	/** Only the latest probe is reported. */
	public probe(transport: Transport, report: Probe["report"]): void {
		this.wanted = { transport, report };
		if (!this.isProbing) task.spawn(() => this.run());
	}

	public cancel(): void {
		this.wanted = undefined;
	}

	private run(): void {
		this.isProbing = true;
		while (this.wanted !== undefined) {
			const probe: Probe = this.wanted;
			const sent = probe.transport(ROUTES.echo, { text: "" });
			if (this.wanted !== probe) continue;
			this.wanted = undefined;
			task.defer(probe.report, sent);
		}
		this.isProbing = false;
	}
}
