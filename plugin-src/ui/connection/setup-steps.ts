import type { ConnectionView, RelayInfo } from "../../store/view";
import { type MarkLook, TONE_MARKS } from "../controls/mark";

export const STEP_NAMES = ["Relay reachable", "API key found", "Ready for commands"];

/** What the set-up screen says in one state of the connection. */
export interface Setup {
	/** The index of the first step that has not passed. */
	readonly step: number;
	readonly mark: MarkLook;
	readonly note: string;
	readonly title: string;
	readonly lead: string;
	/** A line to copy. */
	readonly line?: string;
	/** Shown once the step has lasted a while. */
	readonly tip?: string;
	readonly footnote?: string;
}

const UNDER_WAY: MarkLook = { shape: "dot", color: "accent", pulses: true };

/** The instruction for the last failure, if there was one. */
export function problemOf(link: ConnectionView): string | undefined {
	return link.kind === "connected" ? link.unreachable : "message" in link ? link.message : undefined;
}

export function setupFor(link: ConnectionView, { command, address }: RelayInfo): Setup {
	switch (link.kind) {
		case "connecting":
		case "retrying":
		case "unavailable":
			return {
				step: 0,
				mark: link.kind === "unavailable" ? TONE_MARKS.error : UNDER_WAY,
				note: link.kind === "unavailable" ? "No answer" : "Looking...",
				title: "Start the relay",
				lead: "It holds your API key on this computer. In a terminal, run:",
				line: command,
				tip: `Tip: if the relay prints an address other than ${address}, enter it in Settings.`,
			};
		case "disconnected":
			return {
				step: 0,
				mark: TONE_MARKS.info,
				note: "",
				title: "Not connected",
				lead: "Studwright sends nothing until you connect it to the relay again.",
			};
		case "no-key":
			return {
				step: 1,
				mark: TONE_MARKS.error,
				note: "Missing",
				title: "Add an API key",
				lead: "Put a line like this in the relay's .env file, and save it:",
				line: "GEMINI_API_KEY=your-key",
				tip: "Tip: the file's whole name must be .env. Some editors add .txt to it.",
				footnote:
					"Studio never sees the key. Your prompts and the scripts that Studwright reads go to your model provider.",
			};
		case "connected":
			return {
				step: 2,
				mark: UNDER_WAY,
				note: "Waiting...",
				title: "Waiting for the model",
				lead: "You can still send a message, which tries the provider again.",
				tip: `Tip: the relay is up but ${link.provider} isn't answering. Check the relay's terminal.`,
			};
	}
}
