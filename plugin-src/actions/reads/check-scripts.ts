import { checkScripts } from "../../checks/check-scripts";
import { describeFinding, errorsAmong, errorsFirst } from "../../checks/describe-findings";
import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { createAddresser } from "../../studio/place/address";
import { listing, objectData } from "../data";
import type { ActionContext, Reading } from "../handler";
import { scriptsInScope } from "../targets";
import { page } from "./page";

export function reportFindings(action: ActionOf<"check_scripts">, { pace }: ActionContext): Result<Reading> {
	const scripts = scriptsInScope(action.path, pace);
	if (!scripts.ok) return scripts;
	const findings = errorsFirst(checkScripts(scripts.value, pace));
	const errors = errorsAmong(findings).size();
	const address = createAddresser(pace);
	const heading = `${errors} errors and ${findings.size() - errors} warnings in ${scripts.value.size()} scripts.`;
	return ok({
		...page(heading, findings, action.skip, (finding) => describeFinding(finding, address)),
		data: () => ({
			errors,
			warnings: findings.size() - errors,
			scriptsChecked: scripts.value.size(),
			findings: listing(findings, action.skip, ({ target, line, severity, rule, message, fix }) => {
				return { path: objectData(target, address).path, line, severity, rule, message, fix };
			}),
		}),
	});
}
