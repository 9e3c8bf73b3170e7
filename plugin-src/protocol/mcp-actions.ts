import type { ActionDeclaration } from "./declaration";
import { SCENARIO_ARGUMENTS } from "./scenario";

/** The actions that only MCP clients and the widget's own commands need. */
export const MCP_ACTIONS = [
	{
		name: "calculate_property",
		access: "write",
		mcpOnly: true,
		help: "Sets a numeric property, or one component of it, to the result of a parsed formula.",
		args: [
			{ name: "path", kind: "text" },
			{ name: "property", kind: "text" },
			{ name: "component", kind: "text", optional: true },
			{ name: "formula", kind: "value" },
		],
	},
	{
		name: "start_playtest",
		access: "write",
		mcpOnly: true,
		help: "Starts a playtest, after the developer agrees, and leaves it running.",
		args: [{ name: "mode", kind: "choice", choices: ["play", "run"] }],
	},
	{
		name: "keep_scenario",
		access: "write",
		mcpOnly: true,
		help: "Saves a scenario in the place as a kept test, in place of any with its name.",
		args: [...SCENARIO_ARGUMENTS, { name: "save", kind: "text", optional: true }],
	},
	{
		name: "use_stand_ins",
		access: "write",
		mcpOnly: true,
		help: "Has scripts get these services through the module that gives a test stand-ins. It asks first, unless isOwn.",
		args: [
			{ name: "services", kind: "texts" },
			{ name: "isOwn", kind: "flag", optional: true },
		],
	},
	{
		name: "play_old_save",
		access: "write",
		mcpOnly: true,
		help: "Plays the save that the kept test with this name left, against the game as it is now.",
		args: [{ name: "name", kind: "text" }],
	},
	{
		name: "verify",
		access: "write",
		mcpOnly: true,
		help: "Plays the kept tests with these names, or all.",
		args: [{ name: "names", kind: "texts", optional: true }],
	},
	{
		// Declared as a read, because a write would wait for the playtest to end.
		name: "stop_playtest",
		access: "read",
		mcpOnly: true,
		help: "Ends the playtest that start_playtest began, and shows its output.",
		args: [],
	},
	{
		name: "playtest_output",
		access: "read",
		mcpOnly: true,
		help: "Shows the output of the running playtest, or else of the last.",
		args: [],
	},
	{
		name: "read_property",
		access: "read",
		mcpOnly: true,
		help: "Shows one property's value.",
		args: [
			{ name: "path", kind: "text" },
			{ name: "property", kind: "text" },
		],
	},
	{
		name: "read_selection",
		access: "read",
		mcpOnly: true,
		help: "Lists the selected objects.",
		args: [{ name: "skip", kind: "count", optional: true }],
	},
	{
		name: "place_info",
		access: "read",
		mcpOnly: true,
		help: "Shows the place's name and ids.",
		args: [],
	},
] as const satisfies readonly ActionDeclaration[];
