import { containerOf, isStarter, mayBeClonedOrMoved, sideOf, startsInPlace } from "../../analysis/placement";
import type { Rule } from "./rule";

/** Scripts that Roblox does not start where they are, or starts twice. */
export const neverRuns: Rule = ({ target, tree, place }, report) => {
	const [first] = tree.chunk.statements;
	if (!target.IsA("Script") || first === undefined || !place.isEnabled(target)) return;
	const container = containerOf(target, place) ?? "";
	const isClient = sideOf(target, place) === "client";
	if (startsInPlace(target, place)) {
		if (!isClient || target.ClassName === "LocalScript" || !isStarter(container)) return;
		const message = `A Script with RunContext Client runs twice in ${container}: there, and in each player's copy.`;
		return report(first, {
			rule: "runs-twice",
			severity: "warning",
			subject: "",
			message,
			fix: "Make it a LocalScript.",
		});
	}
	const ancestors = place.ancestorsOf(target);
	ancestors.pop();
	const isPlain = ancestors.every((ancestor) => ancestor.IsA("Folder") || isStarter(ancestor.ClassName));
	const movesToPlayer = ancestors.some(
		(ancestor) =>
			ancestor.IsA("BackpackItem") || ancestor.IsA("Accoutrement") || place.childrenByName(ancestor).has("Humanoid"),
	);
	// A script inside a stored object is treated as part of a template, even if nothing clones that object yet.
	const isTemplate = !isPlain && container !== "Workspace" && !isStarter(container);
	if (movesToPlayer || isTemplate || container === "TestService" || mayBeClonedOrMoved(target, place)) return;
	const sort = isClient && target.ClassName === "Script" ? "Script with RunContext Client" : target.ClassName;
	report(first, {
		rule: "never-runs",
		severity: container === "ServerStorage" ? "warning" : "error",
		subject: container,
		message: `A ${sort} never runs in ${container}.`,
		fix: isClient
			? "Put client code in a LocalScript in StarterPlayer.StarterPlayerScripts or StarterGui."
			: "Move it to ServerScriptService, or make it a LocalScript if it is client code.",
	});
};
