import { LIMITS } from "../../plugin-src/protocol/limits";
import { RefusalError } from "../server/refusal";
import { StudioWindow } from "./studio-window";

/** A window that sends nothing for this long is taken as closed. Studio can freeze for a long time on a large place. */
export const IDLE_TIMEOUT_MILLISECONDS = 5 * 60_000;

/** The Studio windows that have sent a request, least recently active first. */
export class WindowRegistry {
	private readonly entries = new Map<string, { window: StudioWindow; expiry: NodeJS.Timeout }>();

	/** Returns the window with this id, creating it if needed, and restarts its idle timeout. */
	getOrCreate(id: string): StudioWindow {
		const known = this.entries.get(id);
		if (known === undefined) this.evictIfFull();
		clearTimeout(known?.expiry);
		const window = known?.window ?? new StudioWindow();
		this.entries.delete(id);
		this.entries.set(id, { window, expiry: setTimeout(() => this.drop(id), IDLE_TIMEOUT_MILLISECONDS).unref() });
		return window;
	}

	get isBusy(): boolean {
		return [...this.entries.values()].some(({ window }) => window.isBusy);
	}

	wakePolls(): void {
		for (const { window } of this.entries.values()) window.events.wakePoll();
	}

	dropAll(): void {
		for (const id of this.entries.keys()) this.drop(id);
	}

	private evictIfFull(): void {
		if (this.entries.size < LIMITS.windows) return;
		for (const [id, { window }] of this.entries) {
			if (window.isIdle) return this.drop(id);
		}
		throw new RefusalError("limit", `The relay already serves ${LIMITS.windows} Studio windows: close one of them.`);
	}

	drop(id: string): void {
		const entry = this.entries.get(id);
		clearTimeout(entry?.expiry);
		entry?.window.close();
		this.entries.delete(id);
	}
}
