// The part of a result card that lists what is left for the developer.
import { findChores, sendsWebRequests } from "../../actions/release/chores";
import { lastPlay } from "../../agent/proof";
import type { Step } from "../../agent/step";
import { gameScripts } from "../../analysis/scenarios/involved";
import { scriptsIn } from "../../analysis/place-view";
import { mayHoldIds } from "../../checks/purchases/ids";
import { createPacer } from "../../std/pacer";
import type { ChangeEntry } from "../../studio/history/place-history";
import { readText } from "../../studio/place/script-text";
import { SEAM_SERVICES } from "../../studio/place/seam";

const CHORES_LISTED = 5;

function bearsOnChores(text: string): boolean {
	return (
		mayHoldIds(text) ||
		sendsWebRequests(text) ||
		SEAM_SERVICES.some((service) => text.find(service, 1, true)[0] !== undefined)
	);
}

/** All the open chores, if the request had to do with any. A request about something else does not repeat them. Yields. */
export function describeChores(steps: readonly Step[], entries: readonly ChangeEntry[]): string[] {
	const pace = createPacer();
	const isConcerned =
		steps.some(
			(step) =>
				step.action?.type === "leave_chore" ||
				lastPlay(step)?.report.refusals !== undefined ||
				lastPlay(step)?.report.standIns?.saves === true,
		) ||
		entries.some(
			({ kind, instance }) =>
				(kind === "script" || kind === "created") &&
				scriptsIn(instance, pace).some((target) => bearsOnChores(readText(target))),
		);
	const chores = isConcerned ? findChores(gameScripts(pace), pace) : [];
	// The model's own come first, since nothing else on the card hints at them.
	const noted = chores.filter(({ note }) => note !== undefined);
	const listed = [...noted, ...chores.filter(({ note }) => note === undefined)]
		.filter((_, index) => index < CHORES_LISTED)
		.map(({ title, text }) => (text === "" ? title : `${title}. ${text}`));
	return chores.size() > listed.size() ? [...listed, `And ${chores.size() - listed.size()} more.`] : listed;
}
