import { reviewRelease } from "../../actions/release/review";
import { addressOf } from "../../studio/place/address";
import { isInPlace } from "../../studio/place/services";
import { fromRelease } from "../chat/release-card";
import type { CommandDeps } from "./command";
import { runForCommand, showChanges } from "./run-for-command";

/** `/ship`: what stands in the way of publishing. No model is asked. */
export function showRelease({ chat, tasks }: CommandDeps): void {
	tasks.run("Looking the game over...", ({ pace }) => chat.problems.show(fromRelease(reviewRelease(pace))));
}

/** A chore's [Done]. Pressing it is the developer's consent to removing the note. */
export function tickOffChore(note: Instance, onDone: () => void, deps: CommandDeps): void {
	const { chat, tasks, history } = deps;
	if (!isInPlace(note)) return onDone();
	tasks.run("Working...", (running) => {
		const changes = history.open({ kind: "command" }, "Tick off a chore");
		const outcome = runForCommand({ type: "delete_object", path: addressOf(note) }, changes, running, deps, {
			approve: () => true,
		});
		if (outcome.kind === "failed") chat.notify("warning", outcome.error);
		if (outcome.kind === "blocked") chat.notify("error", outcome.message);
		if (outcome.kind !== "applied") return;
		onDone();
		showChanges(changes, "1 chore done", [], deps);
	});
}
