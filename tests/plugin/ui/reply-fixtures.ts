import type { Fixture } from "./fixtures";
import { DELETE_QUESTION, LONG_WORD, RUN_QUESTION } from "./samples";

const prose = (text: string) => ({ kind: "prose", id: 1, text });
const live = (...addresses: string[]) => Object.fromEntries(addresses.map((address) => [address, true]));

const PRICES = `| Item | Price | Does |
| --- | ---: | :-- |
| **Sword** | 50 | Deals 20 damage to whoever it touches |
| Shield | 120 | Halves damage |`;

const SCRIPTS = `| Script | Runs on | Job | Depends on |
|---|---|---|---|
| \`ServerScriptService.Main\` | Server | Pays out coins | ReplicatedStorage.Prices |
| ShopGui | Client | Draws the shop | Nothing |`;

const LINKED = `The prompt on \`Workspace.Shop.Counter\` fires twice, because Main, line 12 connects it in a loop. Workspace.Gone is not there.

This paragraph has no link in it, and is long enough to wrap, so that the two kinds can be compared.

- See [the **ProximityPrompt** guide](https://create.roblox.com/docs/ui/proximity-prompts).
- Then open ServerScriptService.Main:40.`;

const LONG_ADDRESS = `Workspace.${LONG_WORD.slice(0, 90)}`;

/** The kinds of thing that a reply can hold. */
export const REPLY_FIXTURES: Record<string, Fixture> = {
	"reply-tables": {
		stores: { chatItems: [prose(`${PRICES}\n\n${SCRIPTS}`)], liveAddresses: live("ServerScriptService.Main") },
		shows: "Halves damage",
	},
	"reply-links": {
		stores: {
			chatItems: [prose(LINKED)],
			liveAddresses: live("Workspace.Shop.Counter", "Main", "ServerScriptService.Main"),
		},
		shows: "because Main, line 12 connects it",
	},
	"reply-long-links": {
		stores: {
			chatItems: [prose(`See \`${LONG_ADDRESS}\` and https://example.com/${"a".repeat(150)}.`)],
			liveAddresses: live(LONG_ADDRESS),
			settings: { largeText: true },
		},
		shows: LONG_ADDRESS,
	},
	"reply-short-code": {
		stores: {
			chatItems: [
				prose("Anchor them like this:"),
				{
					kind: "code",
					id: 2,
					language: "luau",
					code: 'for _, part in workspace:GetChildren() do\n\tpart.Anchored = true -- "<b>"\nend',
				},
			],
		},
		shows: "part.Anchored = true",
	},
	"delete-many": {
		stores: {
			activity: "Waiting for you",
			question: {
				...DELETE_QUESTION,
				title: "Delete 62 objects?",
				choices: [
					{ id: "no", label: "Keep" },
					{ id: "yes", label: "Delete 62", primary: true },
				],
				rows: Array.from({ length: 62 }, (_, index) => ({ text: `Workspace.Tree${index + 1}`, note: "Part" })),
			},
		},
		luau: 'find("Question"):FindFirstChildOfClass("ScrollingFrame").CanvasPosition = Vector2.new(0, 2000)',
		shows: "Show 12 more",
	},
	"trust-agent-large": {
		stores: {
			activity: "Waiting for you",
			settings: { largeText: true },
			question: {
				...RUN_QUESTION,
				choices: RUN_QUESTION.choices.map((choice) =>
					choice.id === "always" ? { ...choice, label: "Allow, and don't ask again for this agent" } : choice,
				),
			},
		},
		clicks: ["View 22"],
		shows: "for this agent",
	},
};
