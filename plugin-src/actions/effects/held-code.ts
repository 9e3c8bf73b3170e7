// What code does is known only once it has run, and no question may be open inside a transaction. So code that the
// developer has not seen, and that takes something out of the game, is rolled back and asked about like any other write.
// A yes makes the same changes again, without running the code a second time.

import { fail, ok } from "../../std/result";
import type { Cell } from "../../studio/history/cell";
import { planRollback } from "../../studio/history/rollback";
import type { Transaction } from "../../studio/history/transaction";
import { isInPlace } from "../../studio/place/services";
import type { Applied, Intent, Prepared } from "../handler";
import { PRESENT } from "./forecast";
import { whyOutOfGame } from "./removals";

function canRemove({ kind, name, before, after }: Cell): boolean {
	return before !== after && (kind === "parent" || (kind === "property" && (name === "Archivable" || name === "Name")));
}

function hasLeft({ instance }: Cell): boolean {
	return !isInPlace(instance) || instance.IsA("PackageLink") || whyOutOfGame(instance, PRESENT) !== undefined;
}

function toIntent({ instance, kind, name, after }: Cell, isNew: boolean): Intent {
	const parent = after as Instance;
	if (kind !== "parent") return { kind: "property", instance, name, value: after };
	return isNew
		? { kind: "add", instance, parent, texts: new Map(), isScanned: true }
		: { kind: "move", instance, parent };
}

/** If the transaction has taken anything out of the game, gives a write that repeats it after its rollback. */
export function holdRemovals(transaction: Transaction, applied: Applied): Prepared | undefined {
	const changes = [...transaction.changes];
	const born = new Set<Instance>();
	for (const change of changes) for (const instance of change.born ?? []) born.add(instance);
	const { cells } = planRollback(changes);
	const telling = cells.filter((cell) => canRemove(cell) && (!born.has(cell.instance) || cell.before === undefined));
	if (!telling.some((cell) => !born.has(cell.instance) && hasLeft(cell))) return undefined;
	return {
		intents: () => telling.map((cell) => toIntent(cell, born.has(cell.instance))),
		apply: (second) => {
			const repeated = second.repeat(changes, cells);
			return repeated.ok ? ok(applied) : fail(`The code's changes were not kept. ${repeated.error}`);
		},
	};
}
