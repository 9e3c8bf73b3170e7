import type { WriteGuard } from "../../actions/runner";
import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { addressOf } from "../../studio/place/address";
import { allScripts } from "../../studio/place/place-index";
import type { AnyScript } from "../../studio/place/script-text";
import type { EditorCommand, PreparedCommand } from "./command";
import { writtenScripts } from "./last-changes";
import { subjectOf, withScripts, type Target } from "./target";
import { findConvention, frameworkOf, isSpecName, type Convention } from "./test-convention";

const SELF_CONTAINED =
	'The spec is a ModuleScript beside the module, named like it plus Spec. It needs no framework: it requires the module and returns function(test), which calls test("what should hold", function() … end) for each case, using assert with a message. It is run for you in the editor, with no players.';
const FRAMEWORKS = {
	"Jest Lua": "It uses Jest Lua: take describe, it and expect from JestGlobals.",
	TestEZ: "It uses TestEZ: return a function that uses the globals describe, it and expect.",
};
const AS_THE_PLACE_DOES =
	"The spec is a ModuleScript named like the module plus .spec, beside it unless the place's specs are kept elsewhere.";
const CASES =
	"Cover usual use, edge cases and errors, by what the module is meant to do. If it has a spec, add to that. Change nothing else.";

export const specsOnly: WriteGuard = (action, edits) => {
	const isSpec =
		action.type === "create_script"
			? action.scriptType === "ModuleScript" && isSpecName(action.name)
			: action.type === "edit_script" && edits.every(({ target }) => isSpecName(target.Name));
	return isSpec
		? undefined
		: 'This request may only create or edit a spec: "scriptType": "ModuleScript", with a name that ends in Spec or .spec.';
};

function specOf(module: AnyScript, pace: Pacer): AnyScript | undefined {
	const names = ["Spec", ".spec", ".test", "_spec", "_test"].map((ending) => module.Name + ending);
	const all = allScripts(pace);
	const specs = all.filter((other) => other.IsA("ModuleScript") && names.includes(other.Name));
	const beside = specs.find((spec) => spec.Parent === module.Parent);
	// A spec that is kept elsewhere could belong to another module of this name.
	return beside ?? (all.some((other) => other !== module && other.Name === module.Name) ? undefined : specs[0]);
}

/** The one module that is meant. An open spec stands for its module. */
function moduleOf({ scripts }: Target, pace: Pacer): Result<ModuleScript> {
	const modules = scripts.filter((target): target is ModuleScript => target.IsA("ModuleScript"));
	const plain = modules.filter((module) => !isSpecName(module.Name));
	if (plain.size() === 1) return ok(plain[0]);
	if (plain.size() > 1)
		return fail(`/test takes one module, and here are ${plain.size()}. Open one, or name it with @.`);
	if (modules.isEmpty())
		return fail(`/test needs a ModuleScript, and ${scripts[0].Name} is a ${scripts[0].ClassName}.`);
	const [spec] = modules;
	const [name] = spec.Name.gsub("[._]?[Sst][pe][es][ct]$", "");
	const owner = allScripts(pace).find((other) => other.Name === name && specOf(other, pace) === spec);
	return owner?.IsA("ModuleScript") ? ok(owner) : fail(`${spec.Name} is a spec. Open the module that it tests.`);
}

function runOrAdvise(spec: AnyScript, module: ModuleScript): ReturnType<NonNullable<PreparedCommand["postAction"]>> {
	const framework = frameworkOf(spec);
	return framework === undefined
		? { kind: "run-spec", spec: spec as ModuleScript, module }
		: { kind: "note", text: `${spec.Name} uses ${framework}, so it was not run. Run it with your own test runner.` };
}

function describeSpecs(convention: Convention | undefined, existing: AnyScript | undefined): string {
	const named = (label: string, target?: AnyScript) =>
		target === undefined ? [] : [`${label}: ${addressOf(target)}.`];
	return [
		...named("Its spec", existing),
		...named("The framework", convention?.library),
		...named("A spec to follow", convention?.example),
	].join("\n");
}

export const test: EditorCommand = {
	name: "test",
	title: "Write tests",
	help: "Write a module's spec; /test run runs it again",
	prepare: ({ asked, target, pace }) => {
		const found = withScripts(target());
		if (!found.ok) return found;
		const chosen = moduleOf(found.value, pace);
		if (!chosen.ok) return chosen;
		const module = chosen.value;
		const existing = specOf(module, pace);
		if (asked.lower() === "run" || asked.lower().match("^run%s+@")[0] !== undefined) {
			if (existing === undefined) return fail(`${module.Name} has no spec yet. /test writes one.`);
			return ok({ postAction: () => runOrAdvise(existing, module) });
		}

		const convention = findConvention(pace);
		const style =
			convention === undefined ? SELF_CONTAINED : `${AS_THE_PLACE_DOES} ${FRAMEWORKS[convention.framework]}`;
		const lines = found.value.scripts[0] === module ? found.value.lines : undefined;
		const notes = describeSpecs(convention, existing);
		const subject = subjectOf({ objects: [module], scripts: [module], lines }, pace, notes);
		const specs = [existing ?? module, convention?.example ?? module];
		return ok({
			request: {
				text: `Write a spec for this. ${asked}`,
				instructions: `${style} ${CASES}`,
				subject: { ...subject, related: [...specs, ...(subject.related ?? [])] },
				guard: specsOnly,
				playtest: "never",
			},
			postAction: (changes) => {
				const spec = writtenScripts(changes)[0] ?? existing;
				return spec && runOrAdvise(spec, module);
			},
		});
	},
};
