import type { AskBefore, Mode } from "./view";

/** Everything that the widget can ask for. None of these yields. */
export interface Commands {
	/** Starts a request. During one, it declines an open question with this reason, or joins the next model turn. */
	readonly send: (text: string) => void;
	readonly stop: () => void;
	/** The latest result's [Continue], [Try again] or [Build it]. */
	readonly resume: () => void;
	readonly answer: (choiceId: string) => void;
	readonly newChat: () => void;
	readonly setMode: (mode: Mode) => void;
	readonly setAskBefore: (askBefore: AskBefore) => void;
	readonly setPlaytestAfterBuilding: (always: boolean) => void;
	/** Opens the script of a problem card's row, at its line. */
	readonly openProblem: (itemId: number, row: number) => void;
	readonly fixProblems: (itemId: number) => void;
	readonly undoRequest: (requestId: string) => void;
	readonly redoRequest: (requestId: string) => void;
	readonly openReview: (requestId: string) => void;
	readonly closeReview: () => void;
	/** Reverts one entry of the open review, or applies it again if it is reverted. */
	readonly toggleEntry: (entryId: string) => void;
	/** Opens the entry's script, or selects its object in the Explorer. */
	readonly showEntry: (entryId: string) => void;
	readonly retryConnection: () => void;
}
