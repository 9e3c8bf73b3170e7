import { describeFinding } from "../../checks/describe-findings";
import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { createAddresser } from "../../studio/place/address";
import type { ActionContext, Reading } from "../handler";
import { headlineOf, NOT_LOOKED_AT, reviewRelease, whyItMatters } from "../release/review";
import { page } from "./page";

export function reportRelease({ skip }: ActionOf<"check_release">, { pace }: ActionContext): Result<Reading> {
	const review = reviewRelease(pace);
	const address = createAddresser(pace);
	const rowsOf = (isBlocker: boolean): (() => string)[] => {
		const label = isBlocker ? "Blocker" : "Warning";
		return [
			...review.findings
				.filter(({ severity }) => (severity === "error") === isBlocker)
				.map(
					(finding) => () =>
						`${label}: ${describeFinding(finding, address)} Why: ${whyItMatters(finding.rule)} [${finding.rule}]`,
				),
			...review.tests
				.filter((test) => test.isBlocker === isBlocker)
				.map(
					({ title, text }) =>
						() =>
							`${label}: ${title}. ${text}`,
				),
		];
	};
	const chores = review.chores.map(
		({ title, text }) =>
			() =>
				`Chore, which only the developer can do: ${title}. ${text}`,
	);
	const rows = [...rowsOf(true), ...chores, ...rowsOf(false)];
	return ok(page(`${headlineOf(review)}.\n${NOT_LOOKED_AT}`, rows, skip, (write) => write()));
}
