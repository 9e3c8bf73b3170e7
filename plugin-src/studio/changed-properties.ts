import { sameValue } from "./journal/cell";
import { PIVOT, propertyOf, readProperty } from "./properties";
import { membersOf, type PropertyInfo } from "./reflection";
import { attempt, quietly } from "./result";

/** The address gives the first two, and script text has its own read. */
const NOT_LISTED = new Set(["Name", "Parent", "Source"]);

const pristineByClass = new Map<string, Instance | false>();

function pristine(className: string): Instance | false {
	const made =
		pristineByClass.get(className) ?? quietly(() => new Instance(className as keyof CreatableInstances)) ?? false;
	pristineByClass.set(className, made);
	return made;
}

function isDefault(instance: Instance, name: string, value: unknown): boolean {
	const fresh = pristine(instance.ClassName);
	// Nothing of a class that cannot be made, such as a service, is left out.
	if (fresh === false) return name === "ClassName";
	const original = attempt(() => readProperty(fresh, name));
	return original.ok && sameValue(original.value, value);
}

/** The readable properties whose values differ from those of a new object of the class, by name. */
export function changedProperties(instance: Instance): { property: PropertyInfo; value: unknown }[] {
	const properties = (membersOf(instance.ClassName)?.properties ?? []).filter(
		({ name, deprecated }) => !deprecated && !NOT_LISTED.has(name),
	);
	if (instance.ClassName === "Model") properties.push(propertyOf(instance, PIVOT)!);
	return properties.mapFiltered((property) => {
		const read = attempt(() => readProperty(instance, property.name));
		return read.ok && !isDefault(instance, property.name, read.value) ? { property, value: read.value } : undefined;
	});
}
