import { placeIdentity } from "../../studio/place/place-identity";
import { noOrYes, type Question } from "../approvals/question";
import { belonging, type Home } from "./chat-home";

/** Asked before a chat goes on in a place that is not known to be its own. */
export function placeQuestion(home: Home): Question {
	const isElsewhere = belonging(home, placeIdentity()) === "elsewhere";
	const doubt = isElsewhere
		? "which seems to be another place."
		: "and Studio can't tell whether that is this place, or whether it was saved since.";
	return {
		title: "Does this chat belong to this place?",
		lines: [`It was last used in "${home.place}", ${doubt}`, "If you go on, it moves here and can build here."],
		choices: noOrYes("Cancel", "Yes, use it here"),
	};
}
