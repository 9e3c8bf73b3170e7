import type { ActionOf } from "../../protocol/actions";
import { digest } from "../../std/digest";
import { fail, ok } from "../../std/result";
import { trim } from "../../std/trim";
import { addressOf } from "../../studio/place/address";
import { CHORES_NAME, CHORES_PARENT, choresFolders, notedChores } from "../../studio/place/noted-chores";
import { addServiceOf } from "../../studio/place/resolve";
import type { ActionContext, Preparation } from "../handler";
import { createInstance } from "./create";

const MAX_BYTES = 300;

export function leaveChore(action: ActionOf<"leave_chore">, context: ActionContext): Preparation {
	const text = trim(action.text.gsub("%s+", " ")[0]);
	if (text === "" || text.size() > MAX_BYTES)
		return fail(`Say what to do in one sentence, of at most ${MAX_BYTES} bytes.`);
	if (notedChores().some(({ Value }) => Value === text))
		return ok({ apply: () => ok({ report: "It is listed already." }) });
	const chore = { className: "StringValue", name: `Chore ${digest(text).sub(-4)}`, properties: { Value: text } };
	const [folder] = choresFolders() as (Instance | undefined)[];
	if (folder !== undefined)
		return createInstance({ type: "create_instance", ...chore, parent: addressOf(folder) }, context);
	addServiceOf(CHORES_PARENT);
	return createInstance(
		{ type: "create_instance", className: "Folder", name: CHORES_NAME, parent: CHORES_PARENT, children: [chore] },
		context,
	);
}
