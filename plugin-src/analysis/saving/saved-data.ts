// Which tables hold what a game saves, so that putting something into one is saving it.
import type { Expression } from "../../luau/ast";
import { analyse } from "../analyse";
import type { Analysis } from "../analysis";
import { calledFunction } from "../definitions";
import { valueReturns } from "../inference/results";
import { oncePerPlace } from "../place-view";
import { resolveAlias, stringOf } from "../tree";
import { storeCallsIn, valuesWritten } from "./store-calls";

const MAX_HOPS = 4;

/**
 * What a table goes by wherever it is used: "Data sessions" for an entry of the local `sessions` in the script Data, and
 * ".state" for a field.
 */
function homeOf(given: Expression, analysis: Analysis, hops = 0): string | undefined {
	const node = resolveAlias(given);
	if (hops > MAX_HOPS) return undefined;
	if (node.kind === "member") return node.name === "Value" ? undefined : `.${node.name}`;
	if (node.kind === "binary") return node.operator === "and" ? homeOf(node.right, analysis, hops + 1) : undefined;
	if (node.kind === "index" && stringOf(node.key) === undefined) {
		const { object } = node;
		return object.kind === "member"
			? `.${object.name}[]`
			: "name" in object
				? `${analysis.target.Name} ${object.name}`
				: undefined;
	}
	const called = node.kind === "call" || node.kind === "methodCall" ? calledFunction(node, analysis) : undefined;
	const returns = called === undefined ? [] : valueReturns(called.node, called.owner.tree);
	return returns.mapFiltered(({ values }) => homeOf(values[0], called!.owner, hops + 1))[0];
}

const savedHomes = oncePerPlace((place) => {
	const homes = new Set<string>();
	for (const target of new Set([...place.scriptsWith("SetAsync"), ...place.scriptsWith("UpdateAsync")])) {
		place.pace();
		const analysis = analyse(target, place);
		for (const write of analysis === undefined ? [] : storeCallsIn(analysis))
			for (const home of valuesWritten(write).mapFiltered(([value, owner]) => homeOf(value, owner))) homes.add(home);
	}
	return homes;
});

/** ProfileStore and ProfileService save whatever is in `profile.Data`. */
function isProfileData(node: Expression): boolean {
	if (node.kind !== "member" || node.name !== "Data") return false;
	const holder = node.object.kind === "index" ? node.object.object : node.object;
	return "name" in holder && holder.name.lower().find("profile")[0] !== undefined;
}

/** Whether this is a table that is saved as it is, or something inside one. */
export function isSavedData(given: Expression, analysis: Analysis): boolean {
	const node = resolveAlias(given);
	if (isProfileData(node) || savedHomes(analysis.place).has(homeOf(node, analysis) ?? "")) return true;
	return (node.kind === "member" || node.kind === "index") && isSavedData(node.object, analysis);
}

/** Whether the game may have such tables at all. */
export function mayHoldSavedData({ place, tree }: Analysis): boolean {
	return !tree.named("Data").isEmpty() || !savedHomes(place).isEmpty();
}
