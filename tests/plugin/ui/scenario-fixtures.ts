import type { Fixture } from "./fixtures";
import { AWKWARD, LONG_WORD, REQUEST, RESULT } from "./samples";

const held = (text: string) => ({ tone: "ok", text });

const card = (fields: object) => ({
	chatItems: [
		REQUEST,
		{ ...RESULT, lines: ["Changed: 4 created", "Checked: syntax, and scripts against the place."], ...fields },
	],
});

/** Cards of requests that were played. */
export const SCENARIO_FIXTURES: Record<string, Fixture> = {
	"card-played": {
		stores: card({
			played: [
				{
					title: 'Played: "Buy a sword".',
					rows: [
						held("the sword costs 50 coins"),
						held('The player sees "Owned"'),
						held("Must not happen: a second sword is sold"),
					],
					notes: ["Not tried: a second player, respawning, phones."],
				},
			],
			keepable: [{ name: "Buy a sword", code: "" }],
			verifiable: ["Coins", "Rounds"],
		}),
		shows: "Keep this test",
	},
	"card-played-in-doubt": {
		stores: card({
			tone: "warning",
			played: [
				{
					title: `Played: "${AWKWARD}", with 2 players.`,
					rows: [held(LONG_WORD), { tone: "warning", text: `The test was changed. "${AWKWARD}" was dropped.` }],
					notes: [`Warning: [server] ${LONG_WORD}`],
				},
				{ title: 'Played: "Trade" failed.', rows: [{ tone: "error", text: "both have 50 gems" }], notes: [] },
			],
		}),
		shows: "both have 50 gems",
	},
};
