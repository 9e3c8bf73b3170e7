import { Completions } from "../editor/completions/completions";
import type { Cleanup } from "../std/signal";
import type { Shortcut } from "../studio/host/shortcuts";
import type { Log } from "./activity-log";
import type { RelayConnection } from "./relay-connection";
import type { UserSettings } from "./settings";
import type { TaskRunner } from "./task-runner";

export interface CompletionsDeps {
	readonly relay: RelayConnection;
	readonly settings: UserSettings;
	readonly tasks: TaskRunner;
	readonly log: Log;
}

/** Makes completions follow their setting and give way to the chat. The widget need not have been opened. */
export function startCompletions({ relay, settings, tasks, log }: CompletionsDeps): {
	readonly shortcut: Shortcut;
	readonly stop: Cleanup;
} {
	const completions = new Completions({
		link: () => {
			relay.connect();
			return relay.link();
		},
		model: () => relay.chosenModel(),
		obstacle: () => {
			if (tasks.isBusy()) return "A chat request is running.";
			return relay.isDisconnected() ? "Open Studwright and press Connect." : undefined;
		},
		log,
	});
	const followSetting = () => completions.setAsYouType(settings.get().completeAsYouType);
	followSetting();
	const cleanups = [
		settings.changed.subscribe(followSetting),
		tasks.events.subscribe(({ kind }) => {
			if (kind === "started") completions.cancel();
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
			cleanups.forEach((cleanup) => cleanup());
			completions.setAsYouType(false);
			completions.cancel();
		},
	};
}
