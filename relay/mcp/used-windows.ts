import type { WindowInfo } from "../../plugin-src/protocol/calls";

/**
 * The windows that one client has worked in, the latest last. The client's own process keeps them, so that a new relay
 * cannot send its next call to another place.
 */
export class UsedWindows {
	private windows: readonly WindowInfo[] = [];

	add(window: WindowInfo): void {
		this.windows = [...this.windows.filter(({ id }) => id !== window.id), window];
	}

	/** The window that the client means by a call's `window` argument, or by leaving it out, if it has used one. */
	meantBy(named: string | undefined): WindowInfo | undefined {
		return this.windows.filter(({ name }) => named === undefined || named === name).at(-1);
	}
}
