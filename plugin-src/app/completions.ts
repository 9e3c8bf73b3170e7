import { Completions } from "../editor/completions/completions";
import type { Cleanup } from "../std/signal";
import type { Publish } from "../store/stores";
import type { CompletionsView } from "../store/view";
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
	readonly publish: Publish;
}

/** Makes completions follow their setting and give way to the chat. The widget need not have been opened. */
export function startCompletions({ relay, settings, tasks, log, publish }: CompletionsDeps): {
	readonly shortcut: Shortcut;
	/** For Stop: ends the completion that is on its way. */
	readonly cancel: () => void;
	readonly stop: Cleanup;
} {
	let view: CompletionsView = { requests: 0 };
	const show = (latest: CompletionsView) => publish("completions", (view = latest));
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
		countRequest: () => show({ ...view, requests: view.requests + 1 }),
		countTokens: ({ input, output }) =>
			show({
				...view,
				tokens: { input: (view.tokens?.input ?? 0) + input, output: (view.tokens?.output ?? 0) + output },
			}),
		showProgress: (activity) => show({ ...view, activity }),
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
		cancel: () => completions.cancel(),
		stop: () => {
			cleanups.forEach((cleanup) => cleanup());
			completions.setAsYouType(false);
			completions.cancel();
		},
	};
}
