import type { PlaytestData } from "../../../plugin-src/protocol/data";
import { choice } from "./arguments";
import { defineTool } from "./define";
import { dataOf, read, singleOutcome, write } from "./results";

function progress({ output, result, error }: PlaytestData) {
	return { output, outputCount: output.length, testResult: result ?? null, testError: error ?? null };
}

export const PLAYTEST_TOOLS = [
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
