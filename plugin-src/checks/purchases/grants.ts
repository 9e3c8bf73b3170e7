// Tells code that gives a player something from code that only looks, logs or tells.
import type { Analysis } from "../../analysis/analysis";
import { findThroughCalls } from "../../analysis/definitions";
import { fullNameOfCall, nameOfCall } from "../../analysis/routes";
import type { Node } from "../../luau/ast";
import { visit } from "../../luau/visit";

const GIVING = [
	"give",
	"grant",
	"award",
	"reward",
	"unlock",
	"addcoin",
	"addcash",
	"addmoney",
	"addgem",
	"addgold",
	"addcurrency",
	"credit",
];
const PERKS = new Set(["Value", "WalkSpeed", "MaxHealth", "Health", "JumpPower", "JumpHeight"]);

function isGrant(node: Node): boolean {
	if (node.kind === "compoundAssignment") return node.operator !== "-" && node.target.kind === "member";
	if (node.kind === "assignment") {
		const [[target], [value]] = [node.targets, node.values];
		if (target.kind !== "member" || (value.kind === "boolean" && !value.value) || value.kind === "nil") return false;
		const isHandedOver = value.kind === "member" || value.kind === "methodCall";
		return (
			PERKS.has(target.name) ||
			(target.name === "Parent" && isHandedOver && holdsBackpack(value)) ||
			(value.kind === "binary" && value.operator === "+")
		);
	}
	if (node.kind !== "call" && node.kind !== "methodCall") return false;
	if (nameOfCall(node) === "SetAttribute") {
		const value = node.args[1] as (typeof node.args)[number] | undefined;
		return value !== undefined && value.kind !== "nil" && !(value.kind === "boolean" && !value.value);
	}
	const name = fullNameOfCall(node).lower();
	return (
		GIVING.some((word) => name.find(`%f[%a]${word}`)[0] !== undefined) || name.find("wallet%.add")[0] !== undefined
	);
}

function holdsBackpack(root: Node): boolean {
	let isFound = false;
	visit(root, (node) => {
		const name = node.kind === "string" ? node.value : node.kind === "member" ? node.name : "";
		isFound ||= name === "Backpack" || name === "StarterGear";
	});
	return isFound;
}

export function grantsIn(root: Node, analysis: Analysis): Node[] {
	return findThroughCalls(root, analysis, isGrant);
}
