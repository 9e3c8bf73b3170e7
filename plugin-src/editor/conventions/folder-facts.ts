// Where the code is, which modules it leans on, and which of it is other people's.
import { isScript } from "../../studio/place/script-text";
import { findConvention } from "../commands/test-convention";
import { firstOf, listed, pathOf, scriptsWhere, type Survey, type SurveyedScript } from "./survey";
import { Tally } from "./tally";

const MAX_FOLDERS = 8;
const MAX_SHARED = 6;
const MIN_SCRIPTS = 2;
const MIN_REQUIRERS = 3;

function folderFacts({ scripts, pace }: Survey): string[] {
	const folders = new Tally<Instance>();
	const children = new Map<Instance, Instance[]>();
	for (const { target } of scripts) {
		pace();
		const parent = target.Parent;
		if (parent === undefined) continue;
		folders.add(parent);
		if (!children.has(parent)) children.set(parent, []);
		children.get(parent)!.push(target);
	}
	const largest = folders.top(MAX_FOLDERS, MIN_SCRIPTS).sort((a, b) => pathOf(a) < pathOf(b));
	return largest.map((folder) => {
		const inside = children.get(folder)!;
		const kind = inside.every((each) => each.IsA("ModuleScript")) ? "modules" : "scripts";
		return `${listed([folder])} holds ${kind} such as ${listed(firstOf(inside, 3).map(({ Name: name }) => name))}.`;
	});
}

/** Whether the module is part of another script, such as a pasted library, and is required only inside that. Yields. */
function isPrivate(module: ModuleScript, survey: Survey): boolean {
	const users = scriptsWhere(survey, ({ required }) => required.has(module.Name));
	for (let owner = module.Parent; owner !== undefined; owner = owner.Parent) {
		const holds = ({ target }: SurveyedScript) => target === owner || target.IsDescendantOf(owner!);
		// Some games keep all their code under one main module.
		if (isScript(owner) && users.every(holds)) return scriptsWhere(survey, holds).size() * 2 < survey.scripts.size();
	}
	return false;
}

/** Yields. */
export function layoutFacts(survey: Survey): string[] {
	const { required, modules, packageFolders, pace } = survey;
	const facts = folderFacts(survey);
	// A require is known by its last name, so a name that several modules share says nothing.
	const unique = required.top(math.huge, MIN_REQUIRERS).filter((name) => modules.get(name)?.size() === 1);
	const likeliest = firstOf(unique, MAX_SHARED * 5).map((name) => modules.get(name)![0]);
	const shared = firstOf(
		likeliest.filter((module) => !isPrivate(module, survey)),
		MAX_SHARED,
	);
	if (!shared.isEmpty()) facts.push(`Several scripts require ${listed(shared)}. Look there before writing a helper.`);
	if (!packageFolders.isEmpty())
		facts.push(`Packages are in ${listed(firstOf(packageFolders, MAX_FOLDERS))}. Do not edit them.`);
	if (survey.isCompiled) facts.push("Some scripts are roblox-ts's output. Change their TypeScript instead.");
	const tests = findConvention(pace);
	if (tests?.example !== undefined) facts.push(`Tests use ${tests.framework}, as in ${listed([tests.example])}.`);
	return facts;
}
