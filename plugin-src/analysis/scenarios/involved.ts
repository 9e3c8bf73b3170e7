// Which scripts and objects a scenario has to do with. It goes by the names that they share, so it is a guess.
import { digest } from "../../std/digest";
import type { Pacer } from "../../std/pacer";
import { cacheByText } from "../../std/text-cache";
import { isKeptTest } from "../../studio/place/kept-tests";
import { allScripts } from "../../studio/place/place-index";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { NEVER_PREFIX } from "../../studio/playtest/injected/protocol";
import type { TestCode } from "./test-code";

/** Every game has these, so they tell no script from another. */
const COMMON = new Set(
	(
		"player Player Players Character Humanoid HumanoidRootPart Value Name Parent Position CFrame Size Text X Y Z " +
		"Magnitude Backpack PlayerGui leaderstats Workspace ReplicatedStorage ServerStorage ServerScriptService " +
		"StarterGui expect never together wait new abs saves purchases visit beforeJoin UserId get set fail deliver"
	).split(" "),
);
const MOVES = ["walkTo", "tryWalkTo", "touch", "trigger", "teleport"];
const USES_SCREEN = ["click", "type", "sees", "doesNotSee", "canSee"];
/** A script that only calls a module is reached through this many. */
const REQUIRE_DEPTH = 3;
const CACHED_BYTES = 32_000_000;

const digestOfText = cacheByText(CACHED_BYTES, (text, pace) => {
	pace();
	return { value: digest(text) };
});

/** The names of the game's own things, in the lines from `first` to `last`. */
function namesIn(test: TestCode, first = 1, last = math.huge): Set<string> {
	const titles = new Set(test.expectations.map(({ name }) => name.gsub(`^${NEVER_PREFIX}`, "")[0]));
	const names = new Set<string>();
	for (const node of test.nodes) {
		const name = node.kind === "member" ? node.name : node.kind === "string" ? node.value : "";
		if (node.line < first || node.line > last || titles.has(name)) continue;
		for (const part of name.split(".")) if (part.size() > 2 && !COMMON.has(part)) names.add(part);
	}
	return names;
}

function holds(text: string, name: string): boolean {
	return text.find(name, 1, true)[0] !== undefined;
}

function isAtOrInside(instance: Instance | undefined, names: ReadonlySet<string>): boolean {
	return instance !== undefined && (names.has(instance.Name) || isAtOrInside(instance.Parent, names));
}

/** The game's scripts and their texts. Yields. */
export function gameScripts(pace: Pacer, withTests = false): Map<AnyScript, string> {
	const texts = new Map<AnyScript, string>();
	for (const target of allScripts(pace)) {
		pace();
		if (withTests || !isKeptTest(target)) texts.set(target, readText(target));
	}
	return texts;
}

/** The same for as long as the game's scripts are, in whatever order they come. Yields. */
export function digestOfGame(texts: ReadonlyMap<AnyScript, string>, pace: Pacer): string {
	const digests = [...texts].map(([, text]) => digestOfText(text, pace).value);
	return digest(digests.sort().join(" "));
}

/** The likeliest first. Rare names count for more, and so do those near the line at which it failed. Yields. */
export function involvedScripts(test: TestCode, texts: ReadonlyMap<AnyScript, string>, pace: Pacer, line?: number) {
	const lastAct = test.acts.filter((act) => act.line <= (line ?? 0)).pop();
	const near = line === undefined ? new Set<string>() : namesIn(test, lastAct?.line, line);
	const scores = new Map<AnyScript, number>();
	for (const name of namesIn(test)) {
		const only = new Set([name]);
		const holders = [...texts].filter(([target, text]) => {
			pace();
			return holds(text, name) || isAtOrInside(target, only);
		});
		for (const [target] of holders)
			scores.set(target, (scores.get(target) ?? 0) + (near.has(name) ? 3 : 1) / holders.size());
	}
	const ranked = [...scores].sort(([a, first], [b, second]) => (first === second ? a.Name < b.Name : first > second));
	return ranked.map(([target]) => target);
}

/** Whether a change to these objects could alter how the test goes. Yields. */
export function mayAffect(
	test: TestCode,
	changed: readonly Instance[],
	texts: ReadonlyMap<AnyScript, string>,
	pace: Pacer,
): boolean {
	const calls = (methods: readonly string[]) =>
		test.nodes.some((node) => node.kind === "methodCall" && methods.includes(node.name));
	const involved = new Set(involvedScripts(test, texts, pace));
	const isMentioned = ({ Name: name }: Instance) =>
		[...involved].some((target) => {
			pace();
			return holds(texts.get(target)!, name);
		});
	const changedScripts = changed.filter(isScript);
	// What requires a changed module changes with it.
	for (const _ of $range(1, REQUIRE_DEPTH)) {
		const modules = changedScripts.filter((target) => target.IsA("ModuleScript"));
		for (const [target, text] of texts) {
			pace();
			if (!changedScripts.includes(target) && modules.some(({ Name }) => holds(text, Name)))
				changedScripts.push(target);
		}
	}
	const names = namesIn(test);
	const isOrHolds = (instance: Instance, kind: "BasePart" | "GuiObject") =>
		instance.IsA(kind) || instance.FindFirstChildWhichIsA(kind, true) !== undefined;
	return (
		changedScripts.some((target) => involved.has(target) || [...names].some((name) => holds(readText(target), name))) ||
		changed.some(
			(instance) =>
				isAtOrInside(instance, names) ||
				isMentioned(instance) ||
				// A new wall can stand in the way, and a new panel can cover a button.
				(calls(MOVES) && isOrHolds(instance, "BasePart")) ||
				(calls(USES_SCREEN) &&
					(isOrHolds(instance, "GuiObject") || (isScript(instance) && holds(readText(instance), "Gui")))),
		)
	);
}
