import type { ActionOf } from "../../protocol/actions";
import { fail, ok } from "../../std/result";
import { addressOf, createAddresser } from "../../studio/place/address";
import { isService } from "../../studio/place/services";
import type { ActionContext, Preparation } from "../handler";
import { listTargets, resolveTargets } from "../targets";

const FIXED_CLASSES = new Set(["Terrain", "StarterPlayerScripts", "StarterCharacterScripts"]);

/** Returns an error if one of these objects is a service or another object that cannot be moved or deleted. */
export function checkMovable(targets: readonly Instance[]): string | undefined {
	const fixed = targets.find((target) => isService(target) || FIXED_CLASSES.has(target.ClassName));
	return fixed && `${addressOf(fixed)} is part of every place. It cannot be moved, renamed, copied or deleted.`;
}

function outermost(targets: readonly Instance[]): Instance[] {
	const included = new Set(targets);
	return targets.filter((target) => {
		let ancestor = target.Parent;
		while (ancestor !== undefined && !included.has(ancestor)) ancestor = ancestor.Parent;
		return ancestor === undefined;
	});
}

/** Validates a deletion. Every action that deletes goes through here. */
export function prepareDeletion(named: readonly Instance[], { pace }: ActionContext): Preparation {
	const fixed = checkMovable(named);
	if (fixed !== undefined) return fail(fixed);
	const targets = outermost(named);
	const report = `Deleted ${listTargets(targets, pace)}.`;
	return ok({
		intents: () => targets.map((instance) => ({ kind: "move", instance })),
		apply: (transaction) => {
			const address = createAddresser();
			for (const target of targets) {
				const removed = transaction.move(target, undefined, address);
				if (!removed.ok) return removed;
			}
			return ok({ report });
		},
	});
}

export function deleteObject(action: ActionOf<"delete_object">, context: ActionContext): Preparation {
	const targets = resolveTargets(action, context.pace);
	return targets.ok ? prepareDeletion(targets.value, context) : targets;
}
