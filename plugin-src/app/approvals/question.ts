import type { QuestionView } from "../../store/view";
import { createAddresser } from "../../studio/place/address";

/** Each row costs an address. [Show in Explorer] reaches the objects beyond these. */
const ROWS_LISTED = 500;

/** Something to put to the developer. `targets` are selected by [Show in Explorer]. */
export type Question = Omit<QuestionView, "id" | "showable" | "fromMcp"> & { readonly targets?: readonly Instance[] };

/** The ids of the usual choices. */
export const CHOICES = { yes: "yes", no: "no", always: "always", stop: "stop", rest: "rest" } as const;

export function noOrYes(no: string, yes: string): Question["choices"] {
	return [
		{ id: CHOICES.no, label: no },
		{ id: CHOICES.yes, label: yes, primary: true },
	];
}

/** Says yes as the button `yes` does, and trusts the requester with code from then on. */
export function trustChoice(yes: string, scope: string): Question["choices"][number] {
	return { id: CHOICES.always, label: `${yes}, and don't ask again ${scope}`, sheetOnly: true };
}

/** A row for each item. The names come from Studio, never from the model. */
export function toRows<T extends defined>(
	items: readonly T[],
	describe: (item: T) => { readonly instance: Instance; readonly note: string },
): Question["rows"] {
	const address = createAddresser();
	const rows = items
		.filter((_, index) => index < ROWS_LISTED)
		.map(describe)
		.map(({ instance, note }) => ({ text: address(instance), note }));
	if (items.size() > ROWS_LISTED) rows.push({ text: `and ${items.size() - ROWS_LISTED} more`, note: "" });
	return rows;
}
