// Mistakes in the usual way of writing a class with a metatable.
import type { Analysis } from "../../analysis/analysis";
import { isConnect } from "../../analysis/inference/locals";
import { shapeOf } from "../../analysis/inference/tables";
import { isGlobal, resolveAlias } from "../../analysis/tree";
import type { NodeOf } from "../../luau/ast";
import { nameOf } from "../describe-values";
import { asWarning, type Reported, type Rule } from "../rules/rule";

function indexFault({ callee, args }: NodeOf<"call">, analysis: Analysis): Reported | undefined {
	const shared =
		isGlobal(callee, "setmetatable") && args.size() === 2 && resolveAlias(args[0]) !== resolveAlias(args[1])
			? analysis.infer(args[1])
			: undefined;
	if (shared?.kind !== "table" || shared.isHeir === true || shared.owner.place.mentions(shared.owner.target, "__index"))
		return undefined;
	const { fields } = shapeOf(shared.node, shared.owner.tree);
	const hasMethods = [...fields].some(
		([name, [given]]) => name.sub(1, 2) !== "__" && given.kind === "function" && given.selfParameter !== undefined,
	);
	const name = nameOf(args[1]);
	return hasMethods
		? asWarning(
				"missing-export",
				`${name} has no __index, so this object gets none of its methods.`,
				`Add ${name}.__index = ${name}.`,
			)
		: undefined;
}

/** `event:Connect(Game.onJoin)`, where the function is `Game:onJoin(player)`. */
function connectFault(call: NodeOf<"methodCall">, analysis: Analysis): Reported | undefined {
	const given = isConnect(call) && call.args.size() === 1 ? call.args[0] : undefined;
	const handler = given?.kind === "member" ? analysis.infer(given) : undefined;
	if (given?.kind !== "member" || handler?.kind !== "function") return undefined;
	const { selfParameter, parameters } = handler.node;
	if (selfParameter === undefined || (parameters.isEmpty() && handler.owner.tree.usesOf(selfParameter).isEmpty()))
		return undefined;
	const message = `${given.name} is defined with a colon, so the event's first argument is taken as self.`;
	return asWarning(
		"dot-call",
		message,
		`Write :Connect(function(...) ${nameOf(given.object)}:${given.name}(...) end).`,
	);
}

export const classPitfalls: Rule = (analysis, report) => {
	for (const call of analysis.tree.calls()) {
		const fault = call.kind === "call" ? indexFault(call, analysis) : connectFault(call, analysis);
		if (fault !== undefined) report(call, fault);
	}
};
