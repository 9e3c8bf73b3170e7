import { createPacer } from "../../std/pacer";
import { observeConnections } from "../playtest/connections";
import { currentTest, logsOf, type TrackedTest } from "../playtest/copies";
import { MAX_OVERHEAD_SECONDS, RESULT_BYTES } from "../playtest/injected/protocol";
import { NO_COPIES } from "../playtest/report";
import { runPlaytest } from "../playtest/run";
import { liveDataScripts } from "../playtest/status";
import { skipDuringPlaytest } from "./place-probes";
import { ensure, type Probe, type ProbeContext } from "./probe";

const LIVE_DATA = "This place's scripts could reach live data stores. Try it in a new Baseplate.";
const SECONDS = MAX_OVERHEAD_SECONDS + 30;

function skipReason({ isStopped }: ProbeContext): string | undefined {
	return skipDuringPlaytest() ?? (liveDataScripts(createPacer(isStopped)).isEmpty() ? undefined : LIVE_DATA);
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

const WALKS = "a walk moves the character";

/** It brings its own text box, in front of the game's interface, and the server looks at what the client then has. */
const TINY_SCENARIO = `local me = test.player(number)
local screen, box = Instance.new("ScreenGui"), Instance.new("TextBox")
screen.Name, screen.DisplayOrder, screen.ResetOnSpawn = "StudwrightCheck", 1000000, false
box.Name, box.Text, box.Parent = "Box", "", screen
box.Position, box.Size = UDim2.fromScale(0.5, 0.4), UDim2.fromOffset(160, 30)
screen.Parent = me.player.PlayerGui
me:type("StudwrightCheck.Box", "It arrived")
me:sees("It arrived")
me:press("Return")
local character = me.player.Character
if character then
	local start = me:position()
	me:tryWalkTo(start + character:GetPivot().LookVector * 4)
	test.expect("${WALKS}", function() return (me:position() - start).Magnitude > 1 end)
end`;

function playTiny(players: number, { isStopped }: ProbeContext): string {
	const code = `for number = 1, ${players} do\n${TINY_SCENARIO}\nend`;
	const played = runPlaytest({ scenario: { code, players, seconds: 20 }, isStopped });
	if (!played.ok) error(played.error, 0);
	const { scenario, obstacle = scenario?.obstacle } = played.value;
	ensure(obstacle === undefined, obstacle ?? "");
	ensure(scenario !== undefined, "The test ended without a result.");
	// The failure's message can quote the game's screen.
	ensure(scenario!.failure === undefined, `It failed at: ${scenario!.failure?.what ?? scenario!.failure?.message}`);
	return `A click, typing and a key arrived${scenario!.held.includes(WALKS) ? ", and the character walked" : ""}.`;
}

export const playerInput: Probe = {
	name: "Playing as a player",
	seconds: SECONDS,
	skipReason,
	run: (context) => playTiny(1, context),
};

/** Each has a window of their own, and only one of those can have the focus. */
export const twoPlayers: Probe = {
	name: "Two players",
	seconds: SECONDS,
	skipReason,
	run: (context) => playTiny(2, context),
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
