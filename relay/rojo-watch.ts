import { requestText } from "./server/control";

export const ROJO_PORT = 34872;

/** Knows whether a Rojo server is running on this computer. A plugin may not ask any address but the relay's. */
export class RojoWatch {
	isRunning = false;
	private checkedAt = -Infinity;

	constructor(
		private readonly intervalMilliseconds: number,
		private readonly onChange: () => void,
	) {}

	/** Looks again in the background, unless it has just done so. Without a port, it finds nothing. */
	refresh(port: number | undefined): void {
		if (performance.now() - this.checkedAt < this.intervalMilliseconds) return;
		this.checkedAt = performance.now();
		void this.look(port);
	}

	private async look(port: number | undefined): Promise<void> {
		const answer = port === undefined ? undefined : await requestText({ port, path: "/api/rojo" });
		// Rojo answers in JSON, or from 7.7 in MessagePack. Both spell out the names of their fields.
		const isRunning = answer?.includes("rootInstanceId") === true;
		if (isRunning === this.isRunning) return;
		this.isRunning = isRunning;
		this.onChange();
	}
}
