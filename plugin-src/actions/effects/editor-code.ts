// Finds the code that a change would have Studio run while editing. A procedural model's generator also reruns when its
// Size or attributes change, but that code was there already, and is not asked about.
import type { Pacer } from "../../std/pacer";
import { allScripts, proceduralModels } from "../../studio/place/place-index";
import { isScript, type AnyScript } from "../../studio/place/script-text";
import { withDescendants } from "../../studio/place/walk";
import { PRESENT, type Forecast } from "./forecast";

/** A script that Studio may run while the place is being edited, and what makes it so. */
export interface EditorScript {
	readonly target: AnyScript;
	readonly why: string;
}

const SWITCHES = ["Parent", "Name", "Source", "Generator", "RunContext", "Enabled", "Disabled"];

/** The scripts that Studio starts because of this object: its generator, or itself. */
function startedBy(host: Instance, modules: readonly AnyScript[], place: Forecast): EditorScript[] {
	if (host.IsA("Script")) {
		const runs = place.valueOf(host, "RunContext") === Enum.RunContext.Plugin && place.isEnabled(host);
		return runs && !place.lineOf(host).isEmpty() ? [{ target: host, why: "RunContext is Plugin" }] : [];
	}
	if (!host.IsA("ProceduralModel") || place.lineOf(host).isEmpty()) return [];
	const generator = place.valueOf(host, "Generator");
	const why = `generates ${place.nameOf(host)}`;
	if (typeIs(generator, "string")) {
		// An address that cannot be looked up yet. With an escape in it, it could spell any name.
		const hasEscape = generator.find("\\", 1, true)[0] !== undefined;
		const named = modules.filter((module) => hasEscape || mentions(generator, place.nameOf(module)));
		return named.map((target) => ({ target, why }));
	}
	return typeIs(generator, "Instance") && isScript(generator) ? [{ target: generator, why }] : [];
}

function mentions(text: string, name: string): boolean {
	const escaped = name.gsub("%p", "%%%0")[0];
	return (
		name !== "" &&
		text.find(name.match("^[%w_]+$")[0] !== undefined ? `%f[%w_]${escaped}%f[^%w_]` : escaped)[0] !== undefined
	);
}

/**
 * Whether a script may require this module. It goes by names and errs towards yes, because the module may not be in
 * the place yet, and a path can be computed. One that is reached without naming it or its folder, as through an
 * ObjectValue, is not noticed.
 */
function mayRequire(from: AnyScript, text: string, module: AnyScript, place: Forecast): boolean {
	if (mentions(text, place.nameOf(module))) return true;
	const [own, holders] = [place.lineOf(from), place.lineOf(module)];
	if (own.includes(module) || holders.includes(from)) return true;
	if (!mentions(text, "GetChildren") && !mentions(text, "GetDescendants")) return false;
	return holders[1] !== undefined && (holders[1] === own[1] || mentions(text, place.nameOf(holders[1])));
}

/** What the hosts start, and every module that this may lead to. */
function reachedFrom(hosts: readonly Instance[], modules: readonly AnyScript[], place: Forecast, pace: Pacer) {
	const reached: EditorScript[] = [];
	const known = new Set<Instance>();
	const add = (found: EditorScript) => {
		if (!known.has(found.target)) reached.push(found);
		known.add(found.target);
	};
	for (const host of hosts) {
		pace();
		for (const started of startedBy(host, modules, place)) add(started);
	}
	// Not a counted `for`: roblox-ts evaluates its limit only once, and this list grows.
	let index = 0;
	while (index < reached.size()) {
		const { target } = reached[index++];
		const text = place.textOf(target);
		if (!mentions(text, "require")) continue;
		for (const module of modules) {
			pace();
			if (!known.has(module) && !place.lineOf(module).isEmpty() && mayRequire(target, text, module, place))
				add({ target: module, why: `${place.nameOf(target)} may require it` });
		}
	}
	return reached;
}

/** The scripts and procedural models that the writes make, change or carry along. */
function findInvolved(after: Forecast, pace: Pacer): Instance[] {
	const involved = new Set<Instance>();
	for (const subject of after.subjects) {
		if (!SWITCHES.some((name) => after.sets(subject, name)) || after.lineOf(subject).isEmpty()) continue;
		for (const each of withDescendants(subject)) {
			pace();
			if (isScript(each) || each.IsA("ProceduralModel")) involved.add(each);
		}
	}
	return [...involved];
}

/** Whether the object starts something that it did not start before, or starts it from another service. */
function startsAnew(host: Instance, modules: readonly AnyScript[], after: Forecast): boolean {
	const [was, will] = [startedBy(host, modules, PRESENT), startedBy(host, modules, after)];
	if (will.isEmpty()) return false;
	return (
		will.some(({ target }) => target !== was[0]?.target) || PRESENT.lineOf(host).pop() !== after.lineOf(host).pop()
	);
}

/** The code that the writes would start in the editor, or change while it runs there. Yields. */
export function findEditorCode(after: Forecast, pace: Pacer): EditorScript[] {
	const involved = findInvolved(after, pace);
	if (involved.isEmpty()) return [];
	const candidates = [...new Set([...allScripts(pace), ...proceduralModels(pace), ...involved])];
	const modules = candidates.filter((each): each is ModuleScript => each.IsA("ModuleScript"));
	const running = reachedFrom(candidates, modules, after, pace);
	if (running.isEmpty()) return [];
	const ranBefore = new Set(reachedFrom(candidates, modules, PRESENT, pace).map(({ target }) => target));
	const starters = involved.filter((host) => startsAnew(host, modules, after));
	const started = new Set(reachedFrom(starters, modules, after, pace).map(({ target }) => target));
	return running
		.filter(({ target }) => started.has(target) || !ranBefore.has(target) || after.sets(target, "Source"))
		.sort((a, b) => after.pathOf(a.target) < after.pathOf(b.target));
}
