import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { recentOutput } from "../../studio/playtest/watch";
import type { Reading } from "../handler";
import { page } from "./page";

export function readOutput({ skip }: ActionOf<"read_output">): Result<Reading> {
	const lines = recentOutput();
	const newestFirst = lines.map((_, index) => lines[lines.size() - 1 - index]);
	return ok(page(`${lines.size()} recent lines of Output, newest first.`, newestFirst, skip, (line) => line));
}
