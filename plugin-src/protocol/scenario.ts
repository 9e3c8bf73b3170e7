import type { ArgumentDeclaration, ArgumentsOf } from "./declaration";

export const SCENARIO_ARGUMENTS = [
	{ name: "name", kind: "text" },
	{ name: "players", kind: "count", optional: true },
	{
		name: "visits",
		kind: "count",
		optional: true,
		guide: "saving",
		help: "It is played that many times, up to 3, on the same saves.",
	},
	{ name: "seconds", kind: "count", optional: true },
	{ name: "code", kind: "code" },
] as const satisfies readonly ArgumentDeclaration[];

/** A test that plays the game. Its code runs on the server, and `seconds` is the most that it may take. */
export type Scenario = ArgumentsOf<typeof SCENARIO_ARGUMENTS>;

/** A scenario that has failed, and is to be played again. A kept one is then read afresh from its module. */
export type FailedScenario = Scenario & { readonly isKept?: boolean };

/** A scenario that has passed, with the JSON of what it saved. */
export type PassedScenario = Scenario & { readonly save?: string };

export const SCENARIO_LIMITS = {
	players: 4,
	visits: 3,
	seconds: 300,
	defaultSeconds: 90,
	/** A kept test's module has this name too, and Studio cuts longer ones. */
	nameBytes: 100,
	codeBytes: 20_000,
} as const;
