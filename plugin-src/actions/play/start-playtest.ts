import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { startOpenTest } from "../../studio/playtest/open-test";
import { mayWriteLiveData } from "../../studio/playtest/status";
import type { ActionContext, PreparedPlay } from "../handler";

/** A test that runs until `stop_playtest`. */
export function prepareOpenTest({ mode }: ActionOf<"start_playtest">, { pace }: ActionContext): Result<PreparedPlay> {
	return ok({
		approval: { kind: "playtest", liveData: mayWriteLiveData(pace) },
		run: () => {
			const started = startOpenTest(mode);
			if (!started.ok) return started;
			const report = started.value ? "The playtest is running." : "The playtest is starting, and has not reported yet.";
			return ok({ kind: "started", report });
		},
	});
}
