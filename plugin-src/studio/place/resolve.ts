import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { nearest } from "../../std/text";
import { addressOf, createAddresser } from "./address";
import { parseAddress, writeName, type Segment } from "./address-syntax";
import { groupAt, isGroupAddress } from "./groups";
import { instanceOfHandle } from "./handles";
import { nearNames } from "./near-names";
import { isInPlace, optionalService, PLACE_SERVICES, serviceNamed } from "./services";

const CANDIDATES_SHOWN = 12;
const IN_STARTER_PLAYER = new Set(["StarterPlayerScripts", "StarterCharacterScripts"]);

function byHandle(segment: Segment, handle: string): Result<Instance> {
	const instance = instanceOfHandle(handle);
	const written = `${writeName(segment.name)}#${handle}`;
	if (instance === undefined) return fail(`${written} has an unknown handle. Get a current one with find_objects.`);
	if (!isInPlace(instance)) return fail(`${written} is no longer in the place.`);
	if (instance.Name !== segment.name) return fail(`${written} is now ${addressOf(instance)}.`);
	return ok(instance);
}

function missing(parent: Instance, name: string, pace?: Pacer): Result<Instance> {
	const address = createAddresser(pace);
	const names = new Set<string>();
	for (const child of parent.GetChildren()) {
		pace?.();
		names.add(child.Name);
	}
	const near = nearNames(name, names, 4, pace).map((other) => address(parent.FindFirstChild(other)!));
	const deeper = parent.FindFirstChild(name, true);
	if (deeper !== undefined) near.unshift(address(deeper));
	const advice = near.isEmpty() ? "Create it first, or look with find_objects." : `Did you mean ${near.join(" or ")}?`;
	return fail(`${address(parent)} has no child ${writeName(name)}. ${advice}`);
}

function childrenNamed(parent: Instance, name: string, pace?: Pacer): Instance[] {
	return parent.GetChildren().filter((child) => {
		pace?.();
		return child.Name === name;
	});
}

function childNamed(parent: Instance, name: string, pace?: Pacer): Result<Instance> {
	const matches = childrenNamed(parent, name, pace);
	if (matches.size() === 1) return ok(matches[0]);
	if (matches.isEmpty()) return missing(parent, name, pace);
	const address = createAddresser(pace);
	const shown = matches.move(0, math.min(matches.size(), CANDIDATES_SHOWN) - 1, 0, []);
	const candidates = shown.map((match) => `${address(match)} (${match.ClassName})`);
	const rest = matches.size() - shown.size();
	return fail(
		`${writeName(name)} is ambiguous: ${address(parent)} has ${matches.size()} children of that name. ` +
			`Use one of ${candidates.join(", ")}${rest > 0 ? `, or list the other ${rest} with find_objects` : ""}.`,
	);
}

function unknownRoot(name: string): Result<Instance> {
	if (PLACE_SERVICES.includes(name)) return fail(`This place has no ${name} yet. It is added when a change needs it.`);
	const inWorkspace = serviceNamed("Workspace")!.FindFirstChild(name, true);
	const near = inWorkspace !== undefined ? [addressOf(inWorkspace)] : nearest(name, PLACE_SERVICES, 2);
	const advice = near.isEmpty() ? "" : ` Did you mean ${near.join(" or ")}?`;
	return fail(`An address starts with a service such as Workspace, and ${writeName(name)} is none.${advice}`);
}

/** The parts of resolving that differ between callers, mainly in how much work goes into explaining a failure. */
interface Strategy {
	readonly child: (parent: Instance, name: string) => Result<Instance>;
	readonly unknownRoot: (name: string) => Result<Instance>;
}

function rootNamed(name: string, within: readonly Instance[], strategy: Strategy): Result<Instance> {
	if (IN_STARTER_PLAYER.has(name)) return strategy.child(serviceNamed("StarterPlayer")!, name);
	const service = serviceNamed(name === "workspace" ? "Workspace" : name);
	if (service !== undefined) return ok(service);
	const holder = within.find((instance) => instance.FindFirstChild(name) !== undefined);
	return holder === undefined ? strategy.unknownRoot(name) : strategy.child(holder, name);
}

function follow(address: string, within: readonly Instance[], strategy: Strategy): Result<Instance> {
	const parsed = parseAddress(address);
	if (!parsed.ok) return parsed;
	const segments = parsed.value;
	if (segments.size() > 1 && segments[0].name === "game" && segments[0].handle === undefined) segments.shift();

	// A handle identifies its object directly, so the segments before the last handle are ignored.
	let start = 0;
	segments.forEach((segment, index) => {
		if (segment.handle !== undefined) start = index;
	});
	const first = segments[start];
	let found = first.handle !== undefined ? byHandle(first, first.handle) : rootNamed(first.name, within, strategy);
	for (let index = start + 1; index < segments.size(); index++) {
		if (!found.ok) break;
		found = strategy.child(found.value, segments[index].name);
	}
	return found;
}

/**
 * Finds the instance at an address. An address that does not start with a service is relative to the first instance in
 * `within` that has a child of that name.
 */
export function resolve(address: string, pace?: Pacer, within: readonly Instance[] = []): Result<Instance> {
	if (isGroupAddress(address)) return fail(`${address} is a whole selection, and this takes one object.`);
	return follow(address, within, { child: (parent, name) => childNamed(parent, name, pace), unknownRoot });
}

/** Adds the service that an address starts with, if the place lacks it. Only a change may call this, never a read. */
export function addServiceOf(address: string): void {
	const parsed = parseAddress(address);
	const root = parsed.ok ? parsed.value.find(({ name }) => name !== "game")?.name : undefined;
	if (root !== undefined && PLACE_SERVICES.includes(root)) optionalService(root as keyof Services);
}

/** Like `resolve`, for an address that may also stand for a selection. */
export function resolveMany(address: string, pace?: Pacer): Result<Instance[]> {
	if (isGroupAddress(address)) {
		const members = groupAt(address) ?? [];
		return members.isEmpty() ? fail(`${address} no longer stands for anything. Name the objects.`) : ok(members);
	}
	const found = resolve(address, pace);
	return found.ok ? ok([found.value]) : found;
}

/** Like `resolve`, but without an error message, whose suggestions can take a search of the whole place. */
export function lookUp(address: string, pace?: Pacer): Instance | undefined {
	const child = (parent: Instance, name: string): Result<Instance> => {
		const matches = childrenNamed(parent, name, pace);
		return matches.size() === 1 ? ok(matches[0]) : fail(name);
	};
	const found = follow(address, [], { child, unknownRoot: fail });
	return found.ok ? found.value : undefined;
}
