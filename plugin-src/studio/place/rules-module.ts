// The module in which a team keeps its conventions. It holds prose for people and models, and is never run.
import type { Cleanup } from "../../std/signal";
import { serviceNamed } from "./services";

export const RULES_NAME = "AGENTS";
export const RULES_PARENT = "ServerStorage";
export const RULES_ADDRESS = `${RULES_PARENT}.${RULES_NAME}`;

/** Whether an object with this name and parent stands at the address of the team's rules. */
export function isRulesAddress(name: string | undefined, parent: Instance | undefined): boolean {
	return name === RULES_NAME && parent?.IsA(RULES_PARENT) === true;
}

export function isRulesModule(instance: Instance): instance is ModuleScript {
	return instance.IsA("ModuleScript") && isRulesAddress(instance.Name, instance.Parent);
}

/** If teammates have each made one, this is the first. */
export function findRulesModule(): ModuleScript | undefined {
	return serviceNamed(RULES_PARENT)?.GetChildren().find(isRulesModule);
}

/** Calls back whenever `findRulesModule` may have another answer. */
export function watchRulesModule(onChange: () => void): Cleanup {
	const storage = serviceNamed(RULES_PARENT);
	if (storage === undefined) return () => {};
	const renames = new Map<Instance, RBXScriptConnection>();
	const follow = (child: Instance) => {
		renames.get(child)?.Disconnect();
		renames.delete(child);
		if (child.Parent === storage) renames.set(child, child.GetPropertyChangedSignal("Name").Connect(onChange));
	};
	const onMove = (child: Instance) => {
		if (!child.IsA("ModuleScript")) return;
		follow(child);
		if (child.Name === RULES_NAME) onChange();
	};
	for (const child of storage.GetChildren()) if (child.IsA("ModuleScript")) follow(child);
	const moves = [storage.ChildAdded.Connect(onMove), storage.ChildRemoved.Connect(onMove)];
	return () => {
		moves.forEach((link) => link.Disconnect());
		renames.forEach((link) => link.Disconnect());
	};
}
