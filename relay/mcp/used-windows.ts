import type { WindowInfo } from "../../plugin-src/protocol/calls";

/**
 * The windows that one client has worked in. The client's own process keeps them, so that a new relay cannot send its
 * next call to another place.
 */
export class UsedWindows {
	private windows: readonly WindowInfo[] = [];
	private knowsOfLoss = false;

	/** Once the client has been told that a window has gone, the next that it names is the only one that it works in. */
	add(window: WindowInfo, isNamed: boolean): void {
		const others = this.knowsOfLoss && isNamed ? [] : this.windows.filter(({ id }) => id !== window.id);
		this.windows = [...others, window];
		this.knowsOfLoss = false;
	}

	/** A client that is shown just one window takes that for its own. */
	noteListing(listed: readonly WindowInfo[]): void {
		if (this.windows.length === 0 && listed.length === 1) this.windows = listed;
	}

	noteLoss(): void {
		this.knowsOfLoss = true;
	}

	/** The windows that the client may mean by a call's `window` argument, or by leaving it out. */
	meantBy(named: string | undefined): WindowInfo[] {
		return this.windows.filter(({ name }) => named === undefined || named === name);
	}
}
