import { attempt, quietly } from "../../std/result";
import { sameValue } from "../history/cell";
import { currentProperties, PIVOT, propertyOf, readProperty } from "./properties";
import type { PropertyInfo } from "./reflection";
import { isService } from "./services";

/** The address already shows Name and Parent, and `read_script` shows Source. */
const NOT_LISTED = new Set(["Name", "Parent", "Source"]);

const defaultsByClass = new Map<string, Instance | false>();

function defaultInstance(className: string): Instance | false {
	const made =
		defaultsByClass.get(className) ?? quietly(() => new Instance(className as keyof CreatableInstances)) ?? false;
	defaultsByClass.set(className, made);
	return made;
}

/** Default values are read from a new instance, so a class that cannot be created, such as a service, has none. */
export function hasDefaults(instance: Instance): boolean {
	return defaultInstance(instance.ClassName) !== false;
}

function isDefault(instance: Instance, name: string, value: unknown): boolean {
	const fresh = defaultInstance(instance.ClassName);
	if (fresh === false) return name === "ClassName";
	const original = attempt(() => readProperty(fresh, name));
	return original.ok && sameValue(original.value, value);
}

/** The readable properties whose values differ from those of a new object of the class, by name. `among` limits them. */
export function changedProperties(
	instance: Instance,
	among?: ReadonlySet<string>,
): { property: PropertyInfo; value: unknown }[] {
	const properties = currentProperties(instance).filter(({ name }) => among?.has(name) ?? !NOT_LISTED.has(name));
	if (instance.IsA("Model") && !isService(instance)) properties.push(propertyOf(instance, PIVOT)!);
	return properties.mapFiltered((property) => {
		const read = attempt(() => readProperty(instance, property.name));
		// `Font` reads as Unknown when `FontFace` is none of its items, and cannot be set to that.
		if (!read.ok || read.value === Enum.Font.Unknown) return undefined;
		return isDefault(instance, property.name, read.value) ? undefined : { property, value: read.value };
	});
}
