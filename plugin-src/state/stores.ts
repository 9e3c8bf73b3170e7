import { atom } from "@rbxts/charm";
import type { AskBefore, ChatItem, ConnectionView, FileMark, Mode, PlanView, QuestionView, ReviewView } from "./view";

export const chatItems = atom<readonly ChatItem[]>([]);

/** The latest request's plan. */
export const plan = atom<PlanView | undefined>(undefined);

/** Set for as long as a request, an undo or a redo runs: "Thinking...", "Writing ShopManager...". */
export const activity = atom<string | undefined>(undefined);

export const question = atom<QuestionView | undefined>(undefined);

/** Set while the review sheet is open. */
export const review = atom<ReviewView | undefined>(undefined);

/** The objects that this chat has touched. */
export const fileMarks = atom<ReadonlyMap<Instance, FileMark>>(new Map());

export const connection = atom<ConnectionView>({ kind: "connecting" });

/** The command that starts the relay on this computer. */
export const relayCommand = atom("npm start");

export const mode = atom<Mode>("build");

export const askBefore = atom<AskBefore>({ runningCode: true, deleting: true, editingScripts: false });

export const playtestAfterBuilding = atom(false);
