// What the plugin and its injected scripts tell each other.
//
// The compiled text of this folder's modules is bundled into the scripts that drive a playtest. So they may import one
// another, but from elsewhere only types, and they may use nothing that needs roblox-ts's runtime, such as `try`.
import type { ProbeResult, Save, ScenarioResult, StandInUse } from "../report";
import type { ScreenLog } from "./screen-log";

export const JOIN_SECONDS = 60;
export const PROBE_SECONDS = 20;
/** An open-ended test that nothing could stop ends by itself, once it has had no keep-alive for this long. */
export const UNLINKED_SECONDS = 20;
/** The most that a test takes beyond its own length: joining, spawning, a probe or the last saves, and gathering the logs. */
export const MAX_OVERHEAD_SECONDS = 2 * JOIN_SECONDS + PROBE_SECONDS + 40;
/** The largest result that we pass to `EndTest`, whose own limit is not documented. */
export const RESULT_BYTES = 100_000;
/** Of that, for what one visit hands on to the next. */
export const SAVE_BYTES = 50_000;
/** Of that, for what all the players' screens showed. It gives way to everything else. */
export const SCREEN_BYTES = 70_000;

/** Holds the nonce, and marks a script as ours. */
export const NONCE_ATTRIBUTE = "StudwrightPlaytest";
/** Holds `TrackedTest.since`. */
export const SINCE_ATTRIBUTE = "StudwrightSince";
/** On the server's script. The plugin's copy changes the first at each keep-alive, and forwards the second. */
export const KEEP_ALIVE_ATTRIBUTE = "StudwrightKeepAlive";
export const SUMMARY_ATTRIBUTE = "StudwrightSummary";
/** On a client's script: the names of the keys and mouse buttons that are down, with spaces between. */
export const HELD_ATTRIBUTE = "StudwrightHeld";

/** The modules, inside the server's script, that hold a model's code. */
export const PROBE_NAME = "Probe";
export const SCENARIO_NAME = "Scenario";
/** The module, inside the client's script, that games' seams look for by this name. So the name can never change. */
export const STAND_INS_NAME = "StudwrightStandIns";
/** The StringValue inside that module with what the last visit left. */
export const CARRIED_NAME = "Carried";

/** Studio hides the widget during a test, but shows Output. A log history without this line is not working. */
export const START_MESSAGE = "Studwright is playtesting. Press Studio's Stop button to end the test early.";
/** Begins each line that tells Output what a scenario is doing. */
export const STEP_PREFIX = "Studwright: ";
/** With this, the players are sent away at the end of a visit. It is left out of the log. */
export const VISIT_OVER = "Studwright has ended this visit.";
/** Begins the name of a `test.never`, which says what must not happen. With only a tick beside it, it would mislead. */
export const NEVER_PREFIX = "Must not happen: ";

export interface TestArguments {
	readonly studwrightNonce: string;
	readonly seconds: number;
	readonly players: number;
	readonly isOpen?: boolean;
	readonly padsResult?: boolean;
	readonly visit?: number;
	/** The scenario begins before anyone has joined, since it sets something up for that. */
	readonly startsEarly?: boolean;
	/** Only the game's errors count, and the scenario's acts are just tried. */
	readonly isLenient?: boolean;
}

/** What one way of playing found. */
export interface Played {
	readonly seconds: number;
	readonly hadCharacter?: boolean;
	readonly probe?: ProbeResult;
	readonly scenario?: ScenarioResult;
	readonly screens?: readonly ScreenLog[];
	readonly standIns?: StandInUse;
	readonly save?: Save;
}

/** A player whom the game removed. */
export interface Kick {
	readonly player: string;
	/** The scenario has looked for it. */
	readonly isExpected: boolean;
}

/** How a test went, apart from its logs. */
export interface TestSummary extends Played {
	readonly nonce: string;
	readonly kicks: readonly Kick[];
	/** Whether the log history was complete. Errors from scripts that started before ours are found only there. */
	readonly hadHistory: boolean;
}

/** The running test's arguments, if this plugin started it. */
export function testArguments(): TestArguments | undefined {
	const [readable, value] = pcall(() => game.GetService("StudioTestService").GetTestArgs());
	if (!readable || !typeIs(value, "table")) return undefined;
	return typeIs((value as Partial<TestArguments>).studwrightNonce, "string") ? (value as TestArguments) : undefined;
}
