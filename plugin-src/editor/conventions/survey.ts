import type { Pacer } from "../../std/pacer";
import { escapeBytes, joinAddress, writeName } from "../../studio/place/address-syntax";
import { scriptsAndRemotes } from "../../studio/place/place-index";
import { isRulesModule } from "../../studio/place/rules-module";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { isRobloxTsOutput } from "../../studio/place/sync";
import { readHabits, type Habits } from "./habits";
import { Tally } from "./tally";

const PACKAGE_FOLDERS = new Set(
	"packages devpackages serverpackages _index node_modules rbxts_include vendor thirdparty third_party".split(" "),
);

export interface SurveyedScript extends Habits {
	readonly target: AnyScript;
	readonly text: string;
}

/** What `/init` knows of a place. */
export interface Survey {
	/** The team's own scripts, in the order of their addresses. Of scripts with the same text, only the first is here. */
	readonly scripts: readonly SurveyedScript[];
	/** The outermost folders of other people's code. A library that was pasted outside these counts as the team's. */
	readonly packageFolders: readonly Instance[];
	readonly remotes: readonly Instance[];
	/** How many of the team's scripts require a module of each name. */
	readonly required: Tally<string>;
	/** The modules of each name. */
	readonly modules: ReadonlyMap<string, readonly ModuleScript[]>;
	readonly isCompiled: boolean;
	readonly pace: Pacer;
}

/** An address without handles, which mean nothing to a teammate or after a restart. */
export function pathOf(instance: Instance): string {
	const parent = instance.Parent;
	return parent === undefined || parent === game
		? instance.ClassName
		: joinAddress(pathOf(parent), writeName(instance.Name));
}

/** "`a`, `b` and `c`". */
export function listed(items: readonly (string | Instance)[]): string {
	const quoted = items.map((item) => `\`${typeIs(item, "string") ? escapeBytes(item) : pathOf(item)}\``);
	const final = quoted.pop()!;
	return quoted.isEmpty() ? final : `${quoted.join(", ")} and ${final}`;
}

function packageFolderOf(instance: Instance): Instance | undefined {
	const parent = instance.Parent;
	if (parent === undefined || parent === game) return undefined;
	return packageFolderOf(parent) ?? (PACKAGE_FOLDERS.has(parent.Name.lower()) ? parent : undefined);
}

/** Reads every script of the team's once. Yields. */
export function surveyPlace(pace: Pacer): Survey {
	const byPath = new Map<string, AnyScript[]>();
	const paths: string[] = [];
	const packageFolders = new Set<Instance>();
	const remotes: Instance[] = [];
	const modules = new Map<string, ModuleScript[]>();
	for (const instance of scriptsAndRemotes(pace)) {
		pace();
		if (isRulesModule(instance)) continue;
		if (instance.IsA("ModuleScript") && instance.FindFirstAncestor("_Index") === undefined) {
			if (!modules.has(instance.Name)) modules.set(instance.Name, []);
			modules.get(instance.Name)!.push(instance);
		}
		const folder = packageFolderOf(instance);
		if (folder !== undefined) packageFolders.add(folder);
		else if (isScript(instance)) {
			const path = pathOf(instance);
			if (!byPath.has(path)) byPath.set(path, []);
			if (byPath.get(path)!.push(instance) === 1) paths.push(path);
		} else if (instance.ClassName.find("Remote")[0] !== undefined) remotes.push(instance);
	}

	const scripts: SurveyedScript[] = [];
	const required = new Tally<string>();
	const texts = new Set([""]);
	let isCompiled = false;
	for (const path of paths.sort()) {
		for (const target of byPath.get(path)!) {
			pace();
			const text = readText(target);
			if (texts.has(text)) continue;
			texts.add(text);
			isCompiled ||= isRobloxTsOutput(text);
			const habits = readHabits(text, pace);
			for (const name of habits.required) required.add(name);
			scripts.push({ ...habits, target, text });
		}
	}
	const folders = [...packageFolders].sort((a, b) => pathOf(a) < pathOf(b));
	return { scripts, packageFolders: folders, remotes, required, modules, isCompiled, pace };
}

/** The scripts that pass a test. Yields. */
export function scriptsWhere({ scripts, pace }: Survey, test: (each: SurveyedScript) => boolean): SurveyedScript[] {
	return scripts.filter((each) => {
		pace();
		return test(each);
	});
}

export function firstOf<T extends defined>(items: readonly T[], most: number): T[] {
	return items.move(0, most - 1, 0, []);
}
