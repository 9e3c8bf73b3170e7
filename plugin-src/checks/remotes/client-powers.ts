// Remotes that do whatever a client tells them: run its code, save its data, or destroy and kick what it names.
import type { Analysis } from "../../analysis/analysis";
import { contains } from "../../analysis/flow";
import type { Handler } from "../../analysis/remotes/ends";
import { conditionsOn, nameOfCall } from "../../analysis/routes";
import { isSavedData } from "../../analysis/saving/saved-data";
import { storeCallsIn } from "../../analysis/saving/store-calls";
import { resolveAlias, unwrap } from "../../analysis/tree";
import type { Expression, Node } from "../../luau/ast";
import { asWarning, type Report } from "../rules/rule";
import { followInput, type Arrival } from "./player-input";

const HARMS: Readonly<Record<string, string | undefined>> = {
	Kick: "kick any player",
	Destroy: "destroy anything in the game",
	BreakJoints: "kill any player",
};
/** They ask only what kind of thing it is, and not whether this player may touch it. */
const SHALLOW = [
	"type",
	"typeof",
	"IsA",
	"FindFirstChild",
	"pcall",
	"tostring",
	"require",
	"GetService",
	"GetPlayerByUserId",
	"WaitForChild",
];

const EVERYONES = ["stats", "profile", "session", "debounce", "cooldown", "playerdata"];

/** The method that is called on a value, or on the player or object that it names. */
function harmOf({ value, user, owner }: Arrival): string | undefined {
	const { tree } = owner;
	if (user.kind === "methodCall" && unwrap(user.object) === value) return HARMS[user.name];
	const isLookUp =
		user.kind === "index" ||
		(user.kind === "methodCall" && ["FindFirstChild", "GetPlayerByUserId"].includes(user.name));
	const kicks =
		isLookUp &&
		tree.usesOfValue(user).some((use) => (tree.accessOn(use) as { name?: string } | undefined)?.name === "Kick");
	return kicks ? HARMS.Kick : undefined;
}

/** `data[key] = value` with both from the client, also for each key of a table that it has sent. */
function choosesField({ value, user, owner }: Arrival): boolean {
	const { tree } = owner;
	const loop = user.kind === "call" && nameOfCall(user) === "pairs" ? tree.parentOf(user) : user;
	const keys = loop?.kind === "genericFor" ? tree.usesOf(loop.variables[0]) : [value];
	return keys.some((key) => {
		const entry = tree.parentOf(key);
		const given = entry?.kind === "index" && entry.key === key ? tree.assignedValue(entry) : undefined;
		const isSent =
			given?.kind === "local" && (given.declaration.role === "parameter" || given.declaration.role === "loop");
		// Deeper in, as in `data.Settings[key]`, it reaches only what it is meant to.
		const isTop =
			entry?.kind === "index" &&
			isSavedData(entry.object, owner) &&
			!("object" in entry.object && isSavedData(entry.object.object, owner));
		return isSent && isTop && !conditionsOn(entry, tree).some((test) => mayGuard(test));
	});
}

function powerOf(arrival: Arrival): string | undefined {
	const { value, user, owner } = arrival;
	const name = user.kind === "call" ? nameOfCall(user) : "";
	if (name === "loadstring" || name === "require")
		return `have the server run any ${name === "require" ? "module" : "code"}`;
	if (choosesField(arrival)) return "set anything in their own save, such as their money";
	const isSaved = storeCallsIn(owner).some(
		(call) => call.method === "SetAsync" && call.value !== undefined && unwrap(call.value) === value,
	);
	return isSaved ? "write whatever they like into a save" : harmOf(arrival);
}

/** Whether a test may be of who is asking, or of whether this value is allowed. */
function mayGuard(test: Expression, depth = 0): boolean {
	return contains(test, (node: Node) => {
		if (node.kind === "local")
			return depth < 3 && resolveAlias(node) !== node && mayGuard(resolveAlias(node), depth + 1);
		if (node.kind === "call" || node.kind === "methodCall") return !SHALLOW.includes(nameOfCall(node));
		if (node.kind === "binary" && (node.operator === "==" || node.operator === "~="))
			return (
				node.right.kind !== "nil" &&
				node.left.kind !== "call" &&
				!(node.left.kind === "local" && node.right.kind === "string")
			);
		// Having data, or not being on a cooldown, is true of everyone.
		const holder = node.kind === "index" && "name" in node.object ? node.object.name.lower() : "";
		return (
			(node.kind === "index" && !EVERYONES.some((word) => holder.find(word)[0] !== undefined)) ||
			(node.kind === "binary" && ["<", ">", "<=", ">="].includes(node.operator))
		);
	});
}

export function checkPowers({ handler }: Handler, analysis: Analysis, report: Report): void {
	handler!.node.parameters.forEach((parameter, index) => {
		if (index === 0 || parameter.reassigned) return;
		for (const arrival of followInput(parameter, analysis).arrivals) {
			const { user, owner, from } = arrival;
			const power = powerOf(arrival);
			if (power === undefined) continue;
			// A use inside pcall is guarded by what guards the pcall.
			const around = owner.tree.isProtected(user) ? [owner.tree.parentOf(owner.tree.functionAround(user)!)!] : [];
			const later = owner.tree.usesOfValue(user as Expression).filter((use) => owner.tree.accessOn(use) !== undefined);
			const tests = conditionsOn(from, analysis.tree);
			for (const node of [user, ...around, ...later])
				for (const test of conditionsOn(node, owner.tree)) tests.push(test);
			if (tests.some((test) => mayGuard(test))) continue;
			const message = `${parameter.name} comes from the client, so an exploiter can ${power}.`;
			const fix = "Have the server decide: check who is asking, and what they may touch, or remove this remote.";
			report(from, { ...asWarning("trusts-client", message, fix), blocksRelease: true });
		}
	});
}
