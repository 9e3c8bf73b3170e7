import { observeConnections } from "../playtest/connections";
import { currentTest, logsOf, type HeardTest } from "../playtest/copies";
import { LONGEST_OVERHEAD_SECONDS } from "../playtest/driver";
import { runPlaytest } from "../playtest/run";
import { mayWriteLiveData } from "../playtest/status";
import { createPacer } from "../walk";
import { playtestObstacle } from "./place-probes";
import { insist, type Probe } from "./probe";

const LIVE_DATA = "This place's scripts could reach live data stores. Try it in a new Baseplate.";

/** The game's own errors and output are left out: they are no fault of Studio's, and may quote its scripts. */
export const playtests: Probe = {
	name: "Playtests",
	seconds: LONGEST_OVERHEAD_SECONDS + 30,
	obstacle: ({ isStopped }) => playtestObstacle() ?? (mayWriteLiveData(createPacer(isStopped)) ? LIVE_DATA : undefined),
	run: ({ isStopped, afterwards }) => {
		let heard: HeardTest | undefined;
		afterwards(observeConnections("Test", () => (heard = currentTest())));
		const played = runPlaytest({ seconds: 1, probe: "return player.ClassName", isStopped });
		if (!played.ok) error(played.error, 0);
		const { outcome, probe, gaps } = played.value;
		const copies = heard === undefined ? 0 : logsOf(heard).size();
		insist(outcome === "finished", "The test ended without a result.");
		insist(probe?.message === "Player", "Code on the server did not get the player.");
		insist(copies > 0, "No copy of the plugin reported, so Stop cannot end a test and your own are not watched.");
		return [`A test ran and reported. Plugin copies: ${copies}.`, ...gaps].join(" ");
	},
};
