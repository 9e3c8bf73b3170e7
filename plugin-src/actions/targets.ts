import type { Pacer } from "../std/pacer";
import { fail, ok, type Result } from "../std/result";
import { addressOf, createAddresser } from "../studio/place/address";
import { allScripts } from "../studio/place/place-index";
import { resolve, resolveMany } from "../studio/place/resolve";
import { isScript, type AnyScript } from "../studio/place/script-text";
import { placeServices } from "../studio/place/services";

const ERRORS_LISTED = 8;
const TARGETS_LISTED = 5;

/** Combines errors into one failure, so that the model can fix them all in one retry. */
export function failWithAll(errors: readonly string[]): Result<never> {
	const unseen = new Set(errors);
	const distinct = errors.filter((message) => unseen.delete(message));
	const listed = distinct.filter((_, index) => index < ERRORS_LISTED);
	if (distinct.size() > ERRORS_LISTED) listed.push(`And ${distinct.size() - ERRORS_LISTED} more problems.`);
	return fail(listed.join("\n"));
}

/** The objects that `path` and `paths` name, each once. */
export function resolveTargets(action: { path?: string; paths?: readonly string[] }, pace: Pacer): Result<Instance[]> {
	const addresses = [...(action.path === undefined ? [] : [action.path]), ...(action.paths ?? [])];
	if (addresses.isEmpty()) return fail("paths is empty. Name at least one object.");
	const targets: Instance[] = [];
	const taken = new Set<Instance>();
	const errors: string[] = [];
	for (const address of addresses) {
		const found = resolveMany(address, pace);
		if (!found.ok) errors.push(found.error);
		for (const target of found.ok ? found.value : []) {
			if (!taken.has(target)) targets.push(target);
			taken.add(target);
		}
	}
	return errors.isEmpty() ? ok(targets) : failWithAll(errors);
}

export function expectScript(instance: Instance): Result<AnyScript> {
	if (isScript(instance)) return ok(instance);
	const inner = instance.FindFirstChildWhichIsA("LuaSourceContainer", true);
	const advice = inner === undefined ? "" : ` Did you mean ${addressOf(inner)}?`;
	return fail(`${addressOf(instance)} is a ${instance.ClassName}, not a script.${advice}`);
}

export function resolveScript(path: string, pace: Pacer): Result<AnyScript> {
	const found = resolve(path, pace);
	return found.ok ? expectScript(found.value) : found;
}

export function isWholePlace(path: string | undefined): boolean {
	return path === undefined || path === "" || path === "game";
}

/** Where a search starts: at `path`, or at every service. */
export function resolveScope(path: string | undefined, pace: Pacer): Result<Instance[]> {
	if (path === undefined || isWholePlace(path)) return ok(placeServices());
	return resolveMany(path, pace);
}

export function scriptsInScope(path: string | undefined, pace: Pacer): Result<AnyScript[]> {
	const scope = resolveScope(path, pace);
	if (!scope.ok) return scope;
	return ok(
		allScripts(pace).filter((target) => {
			pace();
			return scope.value.some((root) => target === root || target.IsDescendantOf(root));
		}),
	);
}

/** "Workspace.A, Workspace.B and 12 more". */
export function listTargets(targets: readonly Instance[], pace?: Pacer, most = TARGETS_LISTED): string {
	const address = createAddresser(pace);
	const listed = targets.filter((_, index) => index < most).map((target) => address(target));
	const rest = targets.size() - listed.size();
	return listed.join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
