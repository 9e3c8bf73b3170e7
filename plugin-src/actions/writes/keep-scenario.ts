import { SAVE_NAME, saveHolderOf } from "../../analysis/saving/old-saves";
import { digestOfGame, gameScripts } from "../../analysis/scenarios/involved";
import { digestOf, findKeptTest, printKeptTest } from "../../analysis/scenarios/kept-test";
import { findWeakenings } from "../../analysis/scenarios/weakening";
import type { ActionOf } from "../../protocol/actions";
import { fail, ok, type Result } from "../../std/result";
import type { Transaction } from "../../studio/history/transaction";
import { encodeJson } from "../../studio/host/json";
import { addressOf } from "../../studio/place/address";
import { TESTS_NAME, TESTS_PARENT, testsFolders } from "../../studio/place/kept-tests";
import { addServiceOf } from "../../studio/place/resolve";
import { readText } from "../../studio/place/script-text";
import { lastSave } from "../../studio/playtest/past-results";
import type { ActionContext, Preparation } from "../handler";
import { isOldSaveUnproved } from "../play/old-save-results";
import { checkScenario } from "../play/scenario";
import { createInstance } from "./create";

/** A test that saves nothing any more leaves the old save where it is. */
function replaceSave(module: ModuleScript, save: string | undefined, transaction: Transaction): Result<void> {
	if (save === undefined) return ok(undefined);
	const old = saveHolderOf(module);
	if (old !== undefined) return transaction.set({ instance: old, kind: "property", name: "Value" }, save);
	const holder = new Instance("StringValue");
	[holder.Name, holder.Value] = [SAVE_NAME, save];
	return transaction.add(holder, module);
}

/** Writes a scenario's module with what it saved, and the tests' folder if there is none. A namesake is replaced. */
export function keepScenario(scenario: ActionOf<"keep_scenario">, context: ActionContext): Preparation {
	const fault = checkScenario(scenario);
	if (fault !== undefined) return fail(fault);
	const { name } = scenario;
	const source = printKeptTest(scenario);
	const latest = lastSave(digestOf(scenario));
	const save = scenario.save ?? (latest && encodeJson(latest));
	const kept = findKeptTest(name);
	if (kept !== undefined) {
		const target = kept.module;
		const losses = kept.scenario.ok ? findWeakenings(kept.scenario.value, scenario) : [];
		// Replacing a save that has not been seen to load would hide the very loss that it is there to show.
		const keepsOldSave = isOldSaveUnproved(kept, digestOfGame(gameScripts(context.pace), context.pace));
		const edit = { before: readText(target), after: source };
		return ok({
			warnings: losses.isEmpty() ? [] : [`This replaces the kept test "${name}", and may ask less.`, ...losses],
			approvals: [{ kind: "edit", edits: [{ target, ...edit }] }],
			intents: () => [{ kind: "write", instance: target, ...edit }],
			apply: (transaction) => {
				const written = transaction.write(target, edit.before, source);
				const saved = written.ok && !keepsOldSave ? replaceSave(target, save, transaction) : written;
				const note = keepsOldSave ? " Its old save stays, since it has not passed on these scripts." : "";
				return saved.ok ? ok({ report: `Replaced ${addressOf(target)}.${note}` }) : saved;
			},
		});
	}
	const children =
		save === undefined ? [] : [{ className: "StringValue", name: SAVE_NAME, properties: { Value: save } }];
	const module = { className: "ModuleScript", name, children };
	const [folder] = testsFolders() as (Instance | undefined)[];
	if (folder !== undefined)
		return createInstance(
			{ type: "create_instance", ...module, properties: { Source: source }, parent: addressOf(folder) },
			context,
		);
	addServiceOf(TESTS_PARENT);
	return createInstance(
		{
			type: "create_instance",
			className: "Folder",
			name: TESTS_NAME,
			parent: TESTS_PARENT,
			children: [{ ...module, source }],
		},
		context,
	);
}
