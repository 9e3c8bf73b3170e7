import { attempt } from "../../std/result";
import { changesSince, takeSnapshot } from "../history/snapshot";
import { isReference, readProperty } from "../place/properties";
import { classInfo, membersOf, type Members, type PropertyInfo } from "../place/reflection";
import { ensure, type Probe } from "./probe";

const SAMPLE_CLASSES = ["Part", "Model", "ImageLabel", "TextLabel", "Sound", "ParticleEmitter", "Handles"] as const;

/** A number, an enum, a reference, and both kinds of asset. */
const SAMPLE_PROPERTIES = [
	["Part", "Transparency"],
	["Part", "Material"],
	["Model", "PrimaryPart"],
	["ImageLabel", "Image"],
	["ImageLabel", "ImageContent"],
];

function listedFor(className: string): Members {
	return membersOf(className) ?? error(`Studio lists no properties for ${className}.`, 0);
}

function listed(className: string, name: string): PropertyInfo {
	return listedFor(className).propertyNamed.get(name) ?? error(`${className}.${name} is not listed as readable.`, 0);
}

function declaredType({ valueType, enumName }: PropertyInfo): string {
	return enumName === undefined ? valueType : `Enum.${enumName}`;
}

function holdsItsType(property: PropertyInfo, value: unknown): boolean {
	if (typeIs(value, "EnumItem")) return property.enumName === tostring(value.EnumType);
	return typeOf(value) === (property.valueType === "ContentId" ? "string" : property.valueType);
}

function mistyped(className: keyof CreatableInstances): string[] {
	const sample = new Instance(className);
	return listedFor(className).properties.mapFiltered((property) => {
		if (property.deprecated || !property.writable) return undefined;
		const read = attempt(() => readProperty(sample, property.name));
		if (!read.ok || read.value === undefined || holdsItsType(property, read.value)) return undefined;
		return `${className}.${property.name} is listed as ${declaredType(property)} but holds ${typeOf(read.value)}`;
	});
}

export const propertyTypes: Probe = {
	name: "Property types",
	run: () => {
		const seen = SAMPLE_PROPERTIES.map(([className, name]) => `${name} ${declaredType(listed(className, name))}`);
		const wrong: string[] = [];
		for (const className of SAMPLE_CLASSES) for (const line of mistyped(className)) wrong.push(line);
		if (!isReference(listed("Model", "PrimaryPart"))) wrong.unshift("PrimaryPart is not listed as a reference");
		ensure(wrong.isEmpty(), `${seen.join(", ")}. ${wrong.size()} differ: ${wrong.join("; ")}`);
		return `${seen.join(", ")}.`;
	},
};

export const permits: Probe = {
	name: "Permits",
	run: () => {
		const claims: [string, boolean][] = [
			["Part can be made", classInfo("Part")?.creatable === true],
			["BasePart cannot be made", classInfo("BasePart")?.creatable === false],
			["Workspace is a service", classInfo("Workspace")?.service === true],
			["Size can be set", listed("Part", "Size").writable],
			["Mass cannot be set", !listed("Part", "Mass").writable],
			["Source can be set", listed("Script", "Source").writable],
			["Destroy is a method", listedFor("Part").methods.some(({ name }) => name === "Destroy")],
			["Touched is an event", listedFor("Part").events.some(({ name }) => name === "Touched")],
		];
		const denied = claims.mapFiltered(([claim, holds]) => (holds ? undefined : claim));
		ensure(denied.isEmpty(), `Studio denies that ${denied.join(", ")}.`);
		return "Studio tells what can be made, read and set.";
	},
};

/**
 * Undo treats a value that differs between two reads as the developer's edit, so untouched values must compare equal.
 */
export const steadyValues: Probe = {
	name: "Value comparison",
	run: () => {
		const snapshots = SAMPLE_CLASSES.map((className) => takeSnapshot(new Instance(className)));
		task.wait();
		const unsteady: string[] = [];
		for (const snapshot of snapshots) {
			for (const { instance, name } of changesSince(snapshot)) unsteady.push(`${instance.ClassName}.${name}`);
		}
		ensure(unsteady.isEmpty(), `These differ from one reading to the next: ${unsteady.join(", ")}.`);
		return "Untouched values compare as equal.";
	},
};
