import { atom } from "@rbxts/charm";
import type { Agent } from "../protocol/calls";

/** What one outside call changed. Its id is a request's, as far as review and undo go. */
export interface OutsideChangeView {
	readonly id: string;
	readonly agent: string;
	readonly title: string;
	/** "created Door", "edited Shop and 2 more". */
	readonly summary: string;
	readonly undone: boolean;
}

export const outsideAgents = atom<readonly Agent[]>([]);

/** Oldest first. */
export const outsideChanges = atom<readonly OutsideChangeView[]>([]);
