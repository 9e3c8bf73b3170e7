import { LIMITS } from "../../plugin-src/protocol/limits";
import { RefusalError } from "../server/refusal";
import { StudioWindow } from "./studio-window";

/** A window that is silent for this long has closed. Studio can freeze for a good while on a large place. */
export const SILENCE_MILLISECONDS = 5 * 60_000;

/** Every Studio window that has been heard from, the longest silent first. */
export class Windows {
	private readonly entries = new Map<string, { window: StudioWindow; expiry: NodeJS.Timeout }>();

	/** The window with this id, made on its first request. */
	visit(id: string): StudioWindow {
		const known = this.entries.get(id);
		if (known === undefined) this.makeRoom();
		clearTimeout(known?.expiry);
		const window = known?.window ?? new StudioWindow();
		this.entries.delete(id);
		this.entries.set(id, { window, expiry: setTimeout(() => this.drop(id), SILENCE_MILLISECONDS).unref() });
		return window;
	}

	announceStatus(): void {
		for (const { window } of this.entries.values()) window.events.announceStatus();
	}

	dropAll(): void {
		for (const id of this.entries.keys()) this.drop(id);
	}

	private makeRoom(): void {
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
