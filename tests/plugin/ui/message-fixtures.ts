import type { Fixture } from "./fixtures";
import { RESULT } from "./samples";

const SENT = {
	kind: "user",
	id: 1,
	text: "move @Spawn next to @Front Door",
	mode: "plan",
	chips: ["100 selected", "Spawn", "Front Door", "2 errors"],
	hasSentText: true,
	restore: "restore",
};

/** A message from the composer to its card. */
export const MESSAGE_FIXTURES: Record<string, Fixture> = {
	"sent-message": {
		stores: {
			chatItems: [SENT],
			chips: [{ id: "errors", kind: "errors", label: "2 errors" }],
			settings: { largeText: true },
		},
		shows: "What was sent",
	},
	"queued-messages": {
		stores: {
			chatItems: [SENT],
			activity: "Writing ShopGui...",
			queued: [
				{ id: 1, text: "make it blue, and a little taller than the door", mode: "plan" },
				{ id: 2, text: "why is it red?", mode: "ask" },
			],
		},
		shows: "why is it red?",
	},
	"card-with-shortfalls": {
		stores: {
			chatItems: [
				{
					...RESULT,
					tone: "error",
					headline: "2/4 steps completed · 1 error left",
					lines: [
						"Still wrong: ShopManager, line 12",
						"Not tried: Add the sign",
						"Only read: Give the door a glow",
						"Changed: 1 created · 1 edited",
						"Checked: syntax, and scripts against the place. 2 warnings.",
						"Played: no. Not tested in play.",
					],
					resume: "Continue",
				},
			],
		},
		shows: "Only read: Give the door a glow",
	},
};
