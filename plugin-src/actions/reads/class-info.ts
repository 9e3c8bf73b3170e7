import type { ActionOf } from "../../protocol/actions";
import type { Json } from "../../protocol/declaration";
import { fail, ok, type Result } from "../../std/result";
import { nearest } from "../../std/text";
import { escapeBytes } from "../../studio/place/address-syntax";
import {
	allClasses,
	classInfo,
	hasReflection,
	membersOf,
	type ClassInfo,
	type MemberInfo,
	type Members,
	type PropertyInfo,
} from "../../studio/place/reflection";
import { enumItems, enumNames } from "../../studio/values/enums";
import type { Reading } from "../handler";
import { page } from "./page";

const ITEMS_LISTED = 8;

export function unknownClass(className: string): Result<never> {
	const near = nearest(
		className,
		className.sub(1, 5) === "Enum." ? enumNames() : allClasses().map((info) => info.name),
		3,
	);
	return fail(
		`There is no class ${escapeBytes(className)}.${near.isEmpty() ? "" : ` Did you mean ${near.join(" or ")}?`}`,
	);
}

function describeType({ valueType, enumName, writable }: PropertyInfo): string {
	const items = enumName === undefined ? undefined : enumItems(enumName);
	const choices =
		items !== undefined && items.size() <= ITEMS_LISTED ? ` (${items.map((item) => item.Name).join(", ")})` : "";
	return `${enumName === undefined ? valueType : `Enum.${enumName}`}${choices}${writable ? "" : ", read-only"}`;
}

function signature({ name, parameters }: MemberInfo): string {
	return `${name}(${parameters.join(", ")})`;
}

function classData({ name, superclass, service, creatable }: ClassInfo, members: Members): Json {
	const namesOf = (all: readonly MemberInfo[]) =>
		all.filter((member) => !member.deprecated).map((member) => member.name);
	const propertyTypes: Record<string, string> = {};
	for (const property of members.properties)
		if (!property.deprecated) propertyTypes[property.name] = describeType(property);
	return {
		className: name,
		...(superclass !== undefined && { superclass }),
		isService: service,
		isCreatable: creatable,
		properties: namesOf(members.properties),
		propertyTypes,
		methods: namesOf(members.methods),
		events: namesOf(members.events),
	};
}

/** Also lists an enum's items, when asked for `Enum.Material`. */
export function describeClass({ className, skip }: ActionOf<"class_info">): Result<Reading> {
	const info = classInfo(className);
	const members = membersOf(className);
	if (info === undefined || members === undefined) {
		const items = enumItems(className.gsub("^Enum%.", "")[0]);
		if (items !== undefined) {
			const data = () => ({ className, items: items.map((item) => item.Name) });
			return ok({ ...page(`Items of ${className}:`, items, skip, (item) => item.Name), data });
		}
		return hasReflection()
			? unknownClass(className)
			: fail("This Studio has no ReflectionService, so it cannot describe classes.");
	}
	const isCurrent = (member: MemberInfo) => !member.deprecated;
	// Instance's own methods and events are well known, and would crowd out the class's.
	const isOwn = (member: MemberInfo) =>
		isCurrent(member) && (className === "Instance" || !["Instance", "Object"].includes(member.owner));
	const rows = [
		...members.properties.filter(isCurrent).map((property) => `${property.name}: ${describeType(property)}`),
		...members.methods.filter(isOwn).map((method) => `method ${signature(method)}`),
		...members.events.filter(isOwn).map((event) => `event ${signature(event)}`),
	];
	const kind = info.service ? "a service" : info.creatable ? "creatable" : "not creatable";
	const heading = `${className} is ${kind}${info.superclass === undefined ? "" : ` and inherits from ${info.superclass}`}.`;
	return ok({
		...page(`${heading} Deprecated members are left out.`, rows, skip, (row) => row),
		data: () => classData(info, members),
	});
}
