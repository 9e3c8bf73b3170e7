import { ok, type Result } from "../../std/result";
import type { Transaction } from "../../studio/history/transaction";
import { addServiceOf } from "../../studio/place/resolve";
import { presetText } from "../../studio/place/script-text";
import { findSeam, SEAM_ADDRESS, SEAM_NAME, SEAM_PARENT, SEAM_TEXT } from "../../studio/place/seam";
import { serviceNamed } from "../../studio/place/services";
import type { Applied } from "../handler";

/** A write that has a script use the seam brings the seam along, so that nobody has to write it, or can get it wrong. */
export function withSeam(applied: Result<Applied>, transaction: Transaction): Result<Applied> {
	const namesSeam = (text: unknown) => typeIs(text, "string") && text.find(SEAM_NAME, 1, true)[0] !== undefined;
	const needsSeam = () =>
		transaction.changes.some(({ cells }) => cells.some(({ kind, after }) => kind === "source" && namesSeam(after)));
	if (!applied.ok || findSeam() !== undefined || !needsSeam()) return applied;
	const seam = new Instance("ModuleScript");
	seam.Name = SEAM_NAME;
	presetText(seam, SEAM_TEXT);
	addServiceOf(SEAM_PARENT);
	const added = transaction.add(seam, serviceNamed(SEAM_PARENT)!, new Map([[seam, SEAM_TEXT]]));
	return added.ok
		? ok({ ...applied.value, report: `${applied.value.report} ${SEAM_ADDRESS} was added with it.` })
		: added;
}
