import type { Pacer } from "../../std/pacer";
import { joinAddress, writeName } from "./address-syntax";
import { handleOf } from "./handles";
import { isService, serviceNamed } from "./services";

export type Addresser = (instance: Instance) => string;

function sharedNames(parent: Instance, pace?: Pacer): Set<string> {
	const seen = new Set<string>();
	const repeated = new Set<string>();
	for (const child of parent.GetChildren()) {
		const name = child.Name;
		if (seen.has(name)) repeated.add(name);
		else seen.add(name);
		pace?.();
	}
	return repeated;
}

/**
 * The address of a child of `game`. A service is addressed by its class, since it can be renamed. If `game` has several
 * children of that class, a handle tells them apart.
 */
function topAddress(instance: Instance): string {
	if (serviceNamed(instance.ClassName) === instance) return instance.ClassName;
	return `${writeName(instance.Name)}#${handleOf(instance)}`;
}

/** Whether more than one of a parent's children has a name. */
export type SharingTest = (parent: Instance, name: string) => boolean;

function hasSeveral(parent: Instance, name: string, pace?: Pacer): boolean {
	let count = 0;
	for (const child of parent.GetChildren()) {
		if (child.Name === name && ++count === 2) return true;
		pace?.();
	}
	return false;
}

/** Most parents are asked about only one name, so the set of duplicate names is built only for a second name. */
function createSharingTest(pace?: Pacer): SharingTest {
	const firstUnder = new Map<Instance, { name: string; isShared: boolean }>();
	const repeatedUnder = new Map<Instance, Set<string>>();
	return (parent, name) => {
		const first = firstUnder.get(parent) ?? { name, isShared: hasSeveral(parent, name, pace) };
		firstUnder.set(parent, first);
		if (first.name === name) return first.isShared;
		const repeated = repeatedUnder.get(parent) ?? sharedNames(parent, pace);
		repeatedUnder.set(parent, repeated);
		return repeated.has(name);
	};
}

/** Returns a function that formats addresses and caches sibling names. Make a new one after the place has changed. */
export function createAddresser(pace?: Pacer, isShared = createSharingTest(pace)): Addresser {
	const write: Addresser = (instance) => {
		if (isService(instance)) return topAddress(instance);
		const parent = instance.Parent;
		const name = writeName(instance.Name);
		if (parent === undefined) return name;
		return joinAddress(write(parent), isShared(parent, instance.Name) ? `${name}#${handleOf(instance)}` : name);
	};
	return write;
}

/** The address that resolves to exactly this instance. */
export function addressOf(instance: Instance): string {
	return createAddresser()(instance);
}
