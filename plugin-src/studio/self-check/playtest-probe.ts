import { createPacer } from "../../std/pacer";
import { observeConnections } from "../playtest/connections";
import { currentTest, logsOf, type TrackedTest } from "../playtest/copies";
import { MAX_OVERHEAD_SECONDS, RESULT_BYTES } from "../playtest/driver";
import { NO_COPIES } from "../playtest/report";
import { runPlaytest } from "../playtest/run";
import { mayWriteLiveData } from "../playtest/status";
import { skipDuringPlaytest } from "./place-probes";
import { ensure, type Probe, type ProbeContext } from "./probe";

const LIVE_DATA = "This place's scripts could reach live data stores. Try it in a new Baseplate.";
const SECONDS = MAX_OVERHEAD_SECONDS + 30;

function skipReason({ isStopped }: ProbeContext): string | undefined {
	return skipDuringPlaytest() ?? (mayWriteLiveData(createPacer(isStopped)) ? LIVE_DATA : undefined);
}

/** The report omits the game's own errors and output: they say nothing about Studio, and may quote private scripts. */
export const playtests: Probe = {
	name: "Playtests",
	seconds: SECONDS,
	skipReason,
	run: ({ isStopped, addCleanup: afterwards }) => {
		let tracked: TrackedTest | undefined;
		afterwards(observeConnections("Test", () => (tracked = currentTest())));
		const played = runPlaytest({ seconds: 1, probe: "return player.ClassName", isStopped });
		if (!played.ok) error(played.error, 0);
		const { outcome, probe, gaps } = played.value;
		const copies = tracked === undefined ? [] : logsOf(tracked).map(({ side }) => side);
		ensure(outcome === "finished", "The test ended without a result.");
		ensure(probe?.message === "Player", "Code on the server did not get the player.");
		ensure(copies.includes("server"), NO_COPIES);
		ensure(
			tracked?.summary !== undefined,
			"The server's copy passed on no summary, so a lost result cannot be made up for.",
		);
		return [`A test ran and reported. Plugin copies: ${copies.size()}.`, ...gaps].join(" ");
	},
};

/** A separate playtest, so that losing a large result does not make playtests in general look broken. */
export const largeResults: Probe = {
	name: "Large test results",
	seconds: SECONDS,
	skipReason,
	run: ({ isStopped }) => {
		const played = runPlaytest({ seconds: 1, padsResult: true, isStopped });
		if (!played.ok) error(played.error, 0);
		ensure(played.value.outcome === "finished", `A result of ${RESULT_BYTES} bytes did not arrive whole.`);
		ensure(played.value.isResultLost !== true, "The test ended, but ExecutePlayModeAsync never returned.");
		return `EndTest carried ${RESULT_BYTES} bytes.`;
	},
};
