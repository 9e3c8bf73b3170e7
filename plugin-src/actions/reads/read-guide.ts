import type { ActionOf } from "../../protocol/actions";
import { GUIDES } from "../../protocol/guides";
import { fail, ok, type Result } from "../../std/result";
import { describeGuide } from "../describe-actions";
import type { Reading } from "../handler";

function lettersOf(topic: string): string {
	return topic.lower().gsub("%W", "")[0];
}

export function readGuide({ topic }: ActionOf<"read_guide">): Result<Reading> {
	const guide = GUIDES.find((each) => lettersOf(each.topic) === lettersOf(topic));
	if (guide !== undefined) return ok({ text: describeGuide(guide), isOurs: true });
	return fail(`There is no guide "${topic}". The topics are ${GUIDES.map((each) => each.topic).join(", ")}.`);
}
