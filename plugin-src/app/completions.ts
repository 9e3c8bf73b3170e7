import { subscribe } from "@rbxts/charm";
import { Completions } from "../editor/completions/completions";
import { activity, connection, settings } from "../store/stores";
import type { Shortcut } from "../studio/host/shortcuts";
import { log } from "./activity-log";
import { chosenModel, type Relay } from "./relay-connection";

function obstacle(): string | undefined {
	if (activity() !== undefined) return "A chat request is running.";
	return connection().kind === "disconnected" ? "Open Studwright and press Connect." : undefined;
}

/** Makes completions follow their setting and give way to the chat. The widget need not have been opened. */
export function startCompletions(relay: Relay): { readonly shortcut: Shortcut; readonly stop: () => void } {
	const completions = new Completions({
		link: () => {
			relay.connect();
			return relay.current();
		},
		model: () => chosenModel(relay.current().state),
		obstacle,
		log,
	});
	completions.setAsYouType(settings().completeAsYouType);
	const stops = [
		subscribe(settings, (now) => completions.setAsYouType(now.completeAsYouType)),
		subscribe(activity, (now) => {
			if (now !== undefined) completions.cancel();
		}),
	];
	return {
		shortcut: {
			id: "CompleteHere",
			text: "Complete here",
			help: "Writes the code that belongs at the cursor, or that a comment describes",
			run: () => completions.completeHere(),
		},
		stop: () => {
			stops.forEach((stop) => stop());
			completions.setAsYouType(false);
			completions.cancel();
		},
	};
}
