import { ok } from "../../std/result";
import type { EditorCommand } from "./command";
import { subjectOf } from "./target";

const INSTRUCTIONS =
	"Answer in prose, with no plan: what it is for, how it works, what it relies on in the place, and anything surprising.";

export const explain: EditorCommand = {
	name: "explain",
	title: "Explain code",
	help: "Explain the code, and change nothing",
	prepare: ({ asked, target, pace }) => {
		const found = target();
		if (!found.ok) return found;
		const subject = subjectOf(found.value, pace);
		return ok({ request: { text: `Explain this. ${asked}`, instructions: INSTRUCTIONS, subject, answersOnly: true } });
	},
};
