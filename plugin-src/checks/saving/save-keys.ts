// Under which key a player's progress is saved.
import { classOf, type Analysis } from "../../analysis/analysis";
import { routesTo } from "../../analysis/routes";
import { callsOnStore, storeCallsIn, type StoreCall } from "../../analysis/saving/store-calls";
import { resolveAlias } from "../../analysis/tree";
import type { Expression } from "../../luau/ast";
import { asWarning, type Rule } from "../rules/rule";

const ID = "<UserId>";
const NAME = "<Name>";

/** A key as a pattern such as "Player_<UserId>", if all of it is known. */
function patternOf(given: Expression, analysis: Analysis, depth = 0): string | undefined {
	const node = resolveAlias(given);
	const joined = (parts: readonly Expression[], texts: readonly string[] = []) => {
		const known = parts.mapFiltered((part) => patternOf(part, analysis, depth));
		return known.size() < parts.size()
			? undefined
			: known.reduce((text, part, index) => text + part + (texts[index + 1] ?? ""), texts[0] ?? "");
	};
	if (node.kind === "string" || node.kind === "number") return tostring(node.value);
	if (node.kind === "interpolation") return joined(node.expressions, node.texts);
	if (node.kind === "binary") return node.operator === ".." ? joined([node.left, node.right]) : undefined;
	if (node.kind === "member") {
		const holder = "name" in node.object ? node.object.name.lower() : "";
		const isPlayer = classOf(analysis.infer(node.object)) === "Player" || holder === "player" || holder === "plr";
		return node.name.lower() === "userid"
			? ID
			: isPlayer && ["Name", "DisplayName"].includes(node.name)
				? NAME
				: undefined;
	}
	if (node.kind !== "call") return undefined;
	if (node.callee.kind === "global" && node.callee.name === "tostring") return joined(node.args);
	const called = depth < 2 ? analysis.gameFunction(node) : undefined;
	const [only] = called?.node.body.statements.size() === 1 ? called.node.body.statements : [];
	return only?.kind === "return" && only.values.size() === 1
		? patternOf(only.values[0], called!.owner, depth + 1)
		: undefined;
}

function isOn({ call, owner }: StoreCall, event: string): boolean {
	return routesTo(call, owner).some((route) => route.event === event);
}

export const saveKeys: Rule = (analysis, report) => {
	for (const write of storeCallsIn(analysis)) {
		const pattern =
			write.method === "SetAsync" || write.method === "UpdateAsync" ? patternOf(write.key, analysis) : undefined;
		if (pattern === undefined || write.isOrdered || !isOn(write, "PlayerRemoving")) continue;
		const fault = (message: string, fix: string) =>
			report(write.key, { ...asWarning("save-key", message, fix), blocksRelease: true });
		const loads = callsOnStore(write).filter(({ method }) => method === "GetAsync");
		const patterns = loads.mapFiltered((load) => patternOf(load.key, load.owner));
		const isPersonal = pattern.find(ID, 1, true)[0] !== undefined;
		const loadsOnJoin = loads.some((load) => isOn(load, "PlayerAdded"));
		if (!isPersonal && pattern.find(NAME, 1, true)[0] !== undefined)
			fault(
				"This save goes by the player's name. Whoever changes their name loses it, and another may take it over.",
				"Use player.UserId in the key.",
			);
		else if (!isPersonal && write.method === "SetAsync" && loadsOnJoin && patterns.includes(pattern))
			fault(
				`Every player is saved under the one key "${pattern}", so each overwrites the others.`,
				"Put player.UserId in the key.",
			);
		else if (isPersonal && loadsOnJoin && patterns.size() === loads.size() && !patterns.includes(pattern)) {
			const written = callsOnStore(write).mapFiltered((other) =>
				other.method === "GetAsync" ? undefined : patternOf(other.key, other.owner),
			);
			if (!patterns.some((each) => written.includes(each)))
				fault(
					`This saves under "${pattern}", but the load asks for "${patterns[0]}", so progress never comes back.`,
					"Use one function for the key in both.",
				);
		}
	}
};
