import type { Habit } from "./habits";
import { scriptsWhere, type Survey } from "./survey";
import { Tally } from "./tally";

/** A way of writing is the game's if this share of the scripts that show the habit keep to it. */
const AGREEMENT = 0.75;
const MIN_SCRIPTS = 3;

const RULES: readonly (readonly [Habit, (choice: string) => string | undefined])[] = [
	["indent", (choice) => `Indent with ${choice}.`],
	["quotes", (choice) => `Write strings in ${choice} quotes.`],
	["locals", (choice) => `Name local variables in ${choice}.`],
	["localFunctions", (choice) => `Name local functions in ${choice}.`],
	["members", (choice) => `Name a module's functions and methods in ${choice}.`],
	["constants", (choice) => (choice === "UPPER_SNAKE_CASE" ? `Name constants in ${choice}.` : undefined)],
	// A game that still uses the deprecated `wait` is not told to go on with it.
	["waiting", (choice) => (choice === "task.wait" ? "Use `task.wait`, not `wait`." : undefined)],
];

/** Each script has one vote, so that one huge table or pasted library cannot decide. Where they disagree, no rule is given. */
function usualChoice({ scripts, pace }: Survey, habit: Habit): string | undefined {
	const votes = new Tally<string>();
	for (const { choices } of scripts) {
		pace();
		const choice = choices.get(habit)?.top(1).pop();
		if (choice !== undefined) votes.add(choice);
	}
	return votes.total < MIN_SCRIPTS ? undefined : votes.majority(AGREEMENT);
}

/** Yields. */
export function styleFacts(survey: Survey): string[] {
	const facts = RULES.mapFiltered(([habit, describe]) => {
		const choice = usualChoice(survey, habit);
		return choice === undefined ? undefined : describe(choice);
	});
	const strict = scriptsWhere(survey, ({ isStrict }) => isStrict).size();
	if (strict >= math.max(survey.scripts.size() * AGREEMENT, MIN_SCRIPTS)) facts.push("Begin scripts with `--!strict`.");
	if (usualChoice(survey, "types") === "typed") facts.push("Give parameters their types.");
	return facts;
}
