import { atom } from "@rbxts/charm";
import type {
	ChatItem,
	ChatSummary,
	Chip,
	ConnectionView,
	FileMark,
	LogEntry,
	MentionOption,
	Mode,
	ModelOption,
	PlanView,
	QuestionView,
	RelayInfo,
	ReviewView,
	Settings,
	Summons,
	UsageView,
} from "./view";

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

export const relayInfo = atom<RelayInfo>({ command: "npm start", address: "", paired: true, pluginVersion: "" });

export const mode = atom<Mode>("build");

export const DEFAULT_SETTINGS: Settings = {
	askBeforeCode: true,
	askBeforeDeleting: true,
	askBeforeEditing: false,
	allowOutsideAgents: true,
	attachSelection: true,
	attachOpenScript: true,
	playtestAfterBuilding: false,
	completeAsYouType: false,
	repairTries: 3,
	largeText: false,
	reduceMotion: false,
};

export const settings = atom(DEFAULT_SETTINGS);

/** Names the open chat. A change means that another chat was opened. */
export const chatId = atom("");

/** Empty until the chat has a message. */
export const chatTitle = atom("");

/** The composer's text. The composer reads it only when `chatId` changes, and otherwise writes it with `setDraft`. */
export const draft = atom("");

/** Messages sent during a run that the model has not had yet. */
export const queued = atom<readonly { readonly id: number; readonly text: string }[]>([]);

export const chips = atom<readonly Chip[]>([]);

/** The best matches for `searchMentions`, six at most. Absent while there is no search, or it has no answer yet. */
export const mentionOptions = atom<readonly MentionOption[] | undefined>(undefined);

export const modelOptions = atom<readonly ModelOption[]>([]);

export const usage = atom<UsageView>({});

/** What `searchChats` found, in every place, newest first. */
export const savedChats = atom<readonly ChatSummary[]>([]);

/** Set for as long as the open chat or the settings could not be saved. */
export const saveProblem = atom<string | undefined>(undefined);

/** Oldest first. */
export const logEntries = atom<readonly LogEntry[]>([]);

/** "Log cleared.", "Printed 84 entries to Output." */
export const logNote = atom<string | undefined>(undefined);

/** The widget acts on it, and clears it with `clearSummons`. */
export const summons = atom<Summons | undefined>(undefined);

/** The outcome of the last self-check. */
export const selfCheck = atom<{ readonly summary: string; readonly report: string } | undefined>(undefined);
