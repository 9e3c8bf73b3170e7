import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { UNLINKED_SECONDS } from "../../studio/playtest/injected/protocol";
import { startOpenTest } from "../../studio/playtest/open-test";
import { liveDataScripts } from "../../studio/playtest/status";
import type { ActionContext, PreparedPlay } from "../handler";

const REPORTS = {
	reporting: "The playtest is running.",
	starting: "The playtest is starting, and has not reported yet.",
	silent: `The playtest has begun, but has not reported. Unless it does, it ends by itself after about ${UNLINKED_SECONDS} seconds, and stop_playtest then gives its output.`,
};

/** A test that runs until `stop_playtest`. */
export function prepareOpenTest(
	{ mode }: ActionOf<"start_playtest">,
	{ pace, caller }: ActionContext,
): Result<PreparedPlay> {
	return ok({
		approval: () => ({ kind: "playtest", liveData: liveDataScripts(pace), reach: [] }),
		run: () => {
			const started = startOpenTest(mode, caller);
			if (!started.ok) return started;
			return ok({ kind: "started", report: REPORTS[started.value], lacksCopies: started.value === "silent" });
		},
	});
}
