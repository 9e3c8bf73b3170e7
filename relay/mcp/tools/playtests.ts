import type { CallResult } from "../../../plugin-src/protocol/calls";
import type { PlaytestData } from "../../../plugin-src/protocol/data";
import { SCENARIO_LIMITS } from "../../../plugin-src/protocol/scenario";
import type { ToolReply } from "../tool";
import { choice, flag, integer, list, nonEmptyText, optional } from "./arguments";
import { defineTool } from "./define";
import { dataOf, read, singleOutcome, write } from "./results";

function progress({ output, result, error }: PlaytestData) {
	return { output, outputCount: output.length, testResult: result ?? null, testError: error ?? null };
}

/** A test that does not pass is an error, with all that it showed. */
function toReply({ outcomes, change, warning }: CallResult): ToolReply {
	const texts = outcomes.filter(({ status }) => status !== "skipped").map(({ text }) => text);
	const body = [...texts, change && `The change's id is ${change}.`, warning].filter(Boolean).join("\n");
	return { body, isError: outcomes.some(({ status }) => status !== "done") };
}

export const PLAYTEST_TOOLS = [
	defineTool({
		name: "scenario",
		effect: "overwrites",
		openWorld: true,
		description:
			"Proves a feature by playing it: players walk, click, type and fire remotes in a real playtest, and expectations are checked. First call read_guide with the topic scenarios, for the code's API. The developer may be asked.",
		fields: {
			name: nonEmptyText("What it proves, in a few words."),
			code: nonEmptyText("Luau that uses `test`."),
			players: optional(integer(1, `Up to ${SCENARIO_LIMITS.players}. 1 by default.`)),
			visits: optional(
				integer(1, `Up to ${SCENARIO_LIMITS.visits} in a row, on the same throwaway saves: see the guide saving.`),
			),
			seconds: optional(integer(1, `The most that it may take. ${SCENARIO_LIMITS.defaultSeconds} by default.`)),
			keep: optional(flag("If it passes, save it in the place for verify, in place of any with this name.")),
		},
		async run({ keep, ...scenario }, bridge) {
			const keeping = keep === true ? [{ type: "keep_scenario", ...scenario } as const] : [];
			return toReply(await bridge.run([{ type: "scenario", ...scenario }, ...keeping]));
		},
	}),
	defineTool({
		name: "verify",
		effect: "plays",
		openWorld: true,
		description:
			"Plays the place's kept tests, each in a fresh playtest. A write's result names those that it may have broken, as testsToVerify.",
		fields: { names: optional(list(nonEmptyText("A name, or part of one."), "All by default.")) },
		run: async ({ names }, bridge) => toReply(await bridge.run([{ type: "verify", names }])),
	}),
	defineTool({
		name: "start_playtest",
		effect: "plays",
		openWorld: true,
		description:
			"Starts a playtest, which runs until stop_playtest or for 30 minutes. The developer may be asked first. Changes to the place wait until it ends.",
		fields: { mode: choice(["play", "run"], "play has a player; run is the server alone.") },
		run: ({ mode }, bridge) => write(bridge, { type: "start_playtest", mode }, () => ({})),
	}),
	defineTool({
		name: "stop_playtest",
		effect: "plays",
		description:
			"Ends the playtest that start_playtest began, and gives its last output, and its errors by script and line.",
		fields: {},
		async run(_, bridge) {
			const outcome = singleOutcome(await bridge.run([{ type: "stop_playtest" }]));
			return { body: { success: true, ...progress(dataOf(outcome)), message: outcome.text.split("\n")[0] } };
		},
	}),
	defineTool({
		name: "get_playtest_output",
		effect: "reads",
		description:
			"Gives the last 40 lines from the server and from the client of the running playtest, or else of the latest.",
		fields: {},
		async run(_, bridge) {
			const data = await read<PlaytestData>(bridge, { type: "playtest_output" });
			return { body: { isRunning: data.isRunning, ...progress(data) } };
		},
	}),
];
