import { createPacer } from "../../std/pacer";
import { observeConnections } from "../playtest/connections";
import { currentTest, logsOf, type HeardTest } from "../playtest/copies";
import { LONGEST_OVERHEAD_SECONDS, RESULT_BYTES } from "../playtest/driver";
import { runPlaytest } from "../playtest/run";
import { mayWriteLiveData } from "../playtest/status";
import { playtestObstacle } from "./place-probes";
import { insist, type Probe, type ProbeContext } from "./probe";

const LIVE_DATA = "This place's scripts could reach live data stores. Try it in a new Baseplate.";
const SECONDS = LONGEST_OVERHEAD_SECONDS + 30;

function obstacle({ isStopped }: ProbeContext): string | undefined {
	return playtestObstacle() ?? (mayWriteLiveData(createPacer(isStopped)) ? LIVE_DATA : undefined);
}

/** The report omits the game's own errors and output: they say nothing about Studio, and may quote private scripts. */
export const playtests: Probe = {
	name: "Playtests",
	seconds: SECONDS,
	obstacle,
	run: ({ isStopped, afterwards }) => {
		let heard: HeardTest | undefined;
		afterwards(observeConnections("Test", () => (heard = currentTest())));
		const played = runPlaytest({ seconds: 1, probe: "return player.ClassName", isStopped });
		if (!played.ok) error(played.error, 0);
		const { outcome, probe, gaps } = played.value;
		const copies = heard === undefined ? [] : logsOf(heard).map(({ side }) => side);
		insist(outcome === "finished", "The test ended without a result.");
		insist(probe?.message === "Player", "Code on the server did not get the player.");
		insist(copies.includes("server"), "No copy of the plugin reported from the server, so Stop cannot end a test.");
		return [`A test ran and reported. Plugin copies: ${copies.size()}.`, ...gaps].join(" ");
	},
};

/** A separate playtest, so that losing a large result does not make playtests in general look broken. */
export const largeResults: Probe = {
	name: "Large test results",
	seconds: SECONDS,
	obstacle,
	run: ({ isStopped }) => {
		const played = runPlaytest({ seconds: 1, padsResult: true, isStopped });
		if (!played.ok) error(played.error, 0);
		insist(played.value.outcome === "finished", `A result of ${RESULT_BYTES} bytes did not arrive whole.`);
		return `EndTest carried ${RESULT_BYTES} bytes.`;
	},
};
