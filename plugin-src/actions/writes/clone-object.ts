import type { ActionOf } from "../../protocol/actions";
import { addressOf } from "../../studio/address";
import { writeSlot } from "../../studio/journal/cell";
import type { Transaction } from "../../studio/journal/transaction";
import { checkName } from "../../studio/properties";
import { resolve } from "../../studio/resolve";
import { fail, ok, type Result } from "../../studio/result";
import { isScript, readText, type AnyScript } from "../../studio/script-text";
import { decodeWith } from "../../studio/values/convert";
import { vector3 } from "../../studio/values/geometry";
import { createPacer } from "../../studio/walk";
import type { ActionContext, Preparation } from "../handler";
import { failWithAll, listTargets } from "../targets";
import { assign, planAssignments, readBack, type Assignment } from "./assignments";
import { checkMovable } from "./delete-object";

type Clone = ActionOf<"clone_object">;

const MOST_COPIES = 500;

interface Copy {
	readonly instance: Instance;
	readonly assignments: readonly Assignment[];
}

/** `Clone` takes `Source`, which can be older than what the editor shows. It keeps the order of children. */
function editorTexts(original: Instance, copy: Instance, texts = new Map<AnyScript, string>()): Map<AnyScript, string> {
	if (isScript(original) && isScript(copy)) texts.set(copy, readText(original));
	const copies = copy.GetChildren();
	original
		.GetChildren()
		.filter((child) => child.Archivable)
		.forEach((child, index) => {
			if (copies[index]?.Name === child.Name) editorTexts(child, copies[index], texts);
		});
	return texts;
}

function addCopy(
	transaction: Transaction,
	original: Instance,
	parent: Instance,
	action: Clone,
	number: number,
): Result<Copy> {
	const instance = original.Clone();
	const name = checkName((action.name ?? original.Name).gsub("{n}", tostring(number))[0]);
	if (!name.ok) return name;
	instance.Name = name.value;
	const errors: string[] = [];
	const assignments = planAssignments(instance, action, errors);
	if (!errors.isEmpty()) return failWithAll(errors);
	const added = transaction.add(instance, parent, editorTexts(original, instance));
	if (!added.ok) return added;
	const refusals = assign(assignments, writeSlot);
	return refusals.isEmpty() ? ok({ instance, assignments }) : failWithAll(refusals);
}

function checkClone(original: Instance, action: Clone): string | undefined {
	const count = action.count ?? 1;
	if (count < 1 || count > MOST_COPIES) return `count must be from 1 to ${MOST_COPIES}.`;
	if (!original.Archivable) return `${addressOf(original)} cannot be copied, because its Archivable is false.`;
	if (action.offset !== undefined && !original.IsA("PVInstance")) return "offset moves only parts and models.";
	if (action.properties?.Source !== undefined || action.properties?.Parent !== undefined) {
		return "Give the parent as the parent argument, and change a copy's text with edit_script.";
	}
	return checkMovable([original]);
}

export function cloneObject(action: Clone, { pace }: ActionContext): Preparation {
	const found = resolve(action.path, pace);
	if (!found.ok) return found;
	const original = found.value;
	const problem = checkClone(original, action);
	if (problem !== undefined) return fail(problem);
	const parent = action.parent === undefined ? ok(original.Parent!) : resolve(action.parent, pace);
	if (!parent.ok) return parent;
	if (parent.value === original || parent.value.IsDescendantOf(original))
		return fail("Copies cannot go inside their original.");
	const offset = action.offset === undefined ? ok(undefined) : decodeWith(vector3, action.offset, "offset");
	if (!offset.ok) return offset;

	return ok({
		apply: (transaction) => {
			const pause = createPacer();
			const copies: Copy[] = [];
			for (let number = 1; number <= (action.count ?? 1); number++) {
				pause();
				const copy = addCopy(transaction, original, parent.value, action, number);
				if (!copy.ok) return copy;
				const instance = copy.value.instance;
				if (offset.value !== undefined && instance.IsA("PVInstance"))
					instance.PivotTo(instance.GetPivot().add(offset.value.mul(number)));
				copies.push(copy.value);
			}
			return ok({
				report: `Created ${listTargets(copies.map((copy) => copy.instance))}.${readBack(copies[0].assignments)}`,
			});
		},
	});
}
