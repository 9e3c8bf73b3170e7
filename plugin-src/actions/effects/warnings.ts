import type { Forecast } from "./forecast";
import { whyOutOfGame } from "./removals";
import { scriptSyncWarnings } from "./synced-files";

const MAX_WARNINGS = 5;

/** What the developer and the model should know of writes that need no question. */
export function findWarnings(after: Forecast): string[] {
	const warnings = new Set(scriptSyncWarnings(after));
	for (const { kind, instance } of after.intents) {
		const name = after.nameOf(instance);
		const why = kind === "add" ? whyOutOfGame(instance, after) : undefined;
		if (why !== undefined) warnings.add(`${name} will not be in the game. ${why}`);
		if (kind !== "write") continue;
		if (instance.IsA("Script") && !after.isEnabled(instance))
			warnings.add(`${name} was edited. It is disabled, so it does not run until it is enabled.`);
		const root = after.lineOf(instance).find((each) => each.FindFirstChildOfClass("PackageLink") !== undefined);
		if (root !== undefined)
			warnings.add(
				`${name} is in the package ${root.Name}. Only this copy has the edit until you publish the package, ` +
					"and getting its latest version would discard the edit.",
			);
	}
	const listed = [...warnings].sort().filter((_, index) => index < MAX_WARNINGS);
	const rest = warnings.size() - listed.size();
	return rest > 0 ? [...listed, `And ${rest} more like these.`] : listed;
}
