import type { ActionOf } from "../../protocol/actions";
import { fail, ok } from "../../std/result";
import { addressOf } from "../../studio/place/address";
import { checkName } from "../../studio/place/properties";
import { resolve } from "../../studio/place/resolve";
import type { ActionContext, Intent, Preparation } from "../handler";
import { listTargets, resolveTargets } from "../targets";
import { checkMovable } from "./delete-object";

type Move = Pick<ActionOf<"move_object">, "parent" | "name">;

/** Validates a move or a rename. Every action that changes a parent goes through here. */
export function prepareMove(targets: readonly Instance[], move: Move, { pace }: ActionContext): Preparation {
	const fixed = checkMovable(targets);
	if (fixed !== undefined) return fail(fixed);
	const name = move.name === undefined ? ok(undefined) : checkName(move.name);
	if (!name.ok) return name;
	const found = move.parent === undefined ? ok(undefined) : resolve(move.parent, pace);
	if (!found.ok) return found;
	const parent = found.value;
	const circular = parent && targets.find((target) => target === parent || parent.IsDescendantOf(target));
	if (circular !== undefined) return fail(`${addressOf(circular)} cannot be moved into itself.`);

	const intents: Intent[] = [];
	for (const instance of targets) {
		if (parent !== undefined) intents.push({ kind: "move", instance, parent });
		if (name.value !== undefined) intents.push({ kind: "property", instance, name: "Name", value: name.value });
	}
	return ok({
		intents: () => intents,
		apply: (transaction) => {
			for (const instance of targets) {
				let changed = parent === undefined ? ok<void>(undefined) : transaction.move(instance, parent);
				if (changed.ok && name.value !== undefined)
					changed = transaction.set({ instance, kind: "property", name: "Name" }, name.value);
				if (!changed.ok) return changed;
			}
			return ok({ report: `Now at ${listTargets(targets)}.` });
		},
	});
}

export function moveObject(action: ActionOf<"move_object">, context: ActionContext): Preparation {
	const targets = resolveTargets(action, context.pace);
	return targets.ok ? prepareMove(targets.value, action, context) : targets;
}
