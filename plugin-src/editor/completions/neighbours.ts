import { exportsOf } from "../../analysis/exports";
import { requiredModules } from "../../analysis/required-modules";
import type { Pacer } from "../../std/pacer";
import { openTabs } from "../../studio/host/editor";
import { createAddresser } from "../../studio/place/address";
import { writeName } from "../../studio/place/address-syntax";
import { allScripts } from "../../studio/place/place-index";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { placeServices } from "../../studio/place/services";

const MAX_MODULES = 6;
const MAX_TABS = 4;
const MAX_PARENTS = 10;
const MAX_NAMES = 25;
const SIGNATURE = [
	"\n(function [%w_.:]+[^\n(]*%b()[^\n]*)",
	"\n([%w_.]+%s*=%s*function%s*%b()[^\n]*)",
	"\n(export type [^\n]+)",
];
const LOCAL_SIGNATURE = "\n(local function [%w_]+[^\n(]*%b()[^\n]*)";

function matches(text: string, patterns: readonly string[]): string[] {
	const found: string[] = [];
	for (const pattern of patterns) {
		for (const [head] of `\n${text}`.gmatch(pattern)) found.push((head as string).gsub("%s+", " ")[0]);
	}
	return found;
}

function moduleSignatures(module: AnyScript, pace: Pacer): string[] {
	const text = readText(module);
	const heads = matches(text, SIGNATURE);
	const fields = [...(exportsOf(text, pace).names ?? new Set<string>())]
		.filter((name) => !heads.some((head) => head.find(`${name}(`, 1, true)[0] !== undefined))
		.sort();
	return fields.isEmpty() ? heads : [...heads, `Fields: ${fields.join(", ")}`];
}

/** What the modules that the script requires offer, and then the functions in the other open tabs. Yields. */
export function describeScripts(target: AnyScript, pace: Pacer): string[] {
	const address = createAddresser(pace);
	const modules = requiredModules(target, allScripts(pace), pace).filter(
		(module, index, all) => all.indexOf(module) === index && index < MAX_MODULES,
	);
	const tabs = openTabs()
		.filter((tab) => tab !== target && !modules.includes(tab))
		.filter((_, index) => index < MAX_TABS);
	return [
		...modules.map((module) => [`Required module ${address(module)}`, ...moduleSignatures(module, pace)]),
		...tabs.map((tab) => [`Open tab ${address(tab)}`, ...matches(readText(tab), [...SIGNATURE, LOCAL_SIGNATURE])]),
	].map((lines) => lines.join("\n"));
}

/** The children of the script, of its parent, and of the objects that `code` names, a line for each parent. Yields. */
export function describeObjects(target: AnyScript, code: string, pace: Pacer): string[] {
	const address = createAddresser(pace);
	const text = code.lower();
	const isNamed = ({ Name }: Instance) => Name.size() > 1 && text.find(Name.lower(), 1, true)[0] !== undefined;
	const parents: Instance[] = [target, target.Parent ?? target, ...placeServices().filter(isNamed)];
	const seen = new Set<Instance>();
	const lines: string[] = [];
	while (!parents.isEmpty() && lines.size() < MAX_PARENTS) {
		const parent = parents.shift()!;
		if (seen.has(parent)) continue;
		seen.add(parent);
		const names = new Set<string>();
		const listed: string[] = [];
		for (const child of parent.GetChildren()) {
			pace();
			if (names.has(child.Name) || child === target) continue;
			names.add(child.Name);
			if (isNamed(child)) parents.push(child);
			if (listed.size() < MAX_NAMES) listed.push(`${writeName(child.Name)} (${child.ClassName})`);
		}
		if (!listed.isEmpty()) lines.push(`In ${address(parent)}: ${listed.join(", ")}`);
	}
	return lines;
}
