import type { Action } from "../../../plugin-src/protocol/actions";
import type { AssignedData, InspectData } from "../../../plugin-src/protocol/data";
import type { Json } from "../../../plugin-src/protocol/declaration";
import type { Term } from "../../../plugin-src/protocol/formula";
import { anyValue, choice, nonEmptyText, optional, record, unquoted } from "./arguments";
import { defineTool } from "./define";
import { instancePath, paths, propertyName, propertyValue } from "./fields";
import { each, read, write, type Item } from "./results";

const OPERATORS = { add: "+", multiply: "*", divide: "/", subtract: "-", power: "^" } as const;

function assignment(path: string, name: string, value: unknown): Action {
	return { type: "set_properties", path, properties: { [name]: value as Json } };
}

/** The value read back from Studio. `Source` and `Parent` are not read back: `Parent` echoes the request. */
function assigned(name: string, asked: unknown, { slots: [slot] }: AssignedData) {
	return { propertyName: name, propertyValue: slot === undefined && name !== "Source" ? asked : slot?.value };
}

function calculation(path: string, property: string, formula: readonly Term[], component?: string): Item<AssignedData> {
	return {
		action: { type: "calculate_property", path, property, formula, component },
		label: { path },
		details: ({ slots }) => ({ newValue: slots[0]?.value }),
	};
}

export const PROPERTY_TOOLS = [
	defineTool({
		name: "get_instance_properties",
		effect: "reads",
		description: "Gives all of an object's properties but Source, each in the form that set_property takes.",
		fields: { instancePath },
		async run({ instancePath: path }, bridge) {
			const { className, properties } = await read<InspectData>(bridge, { type: "inspect", path, part: "properties" });
			return { body: { instancePath: path, className, properties } };
		},
	}),
	defineTool({
		name: "mass_get_property",
		effect: "reads",
		description: "Reads one property of many objects, with a result for each.",
		fields: { paths, propertyName },
		run({ paths, propertyName }, bridge) {
			const toItem = (path: string): Item<{ value: unknown }> => ({
				action: { type: "read_property", path, property: propertyName },
				label: { path },
				details: ({ value }) => ({ propertyValue: value }),
			});
			return each(bridge, paths.map(toItem), { propertyName });
		},
	}),
	defineTool({
		name: "set_property",
		effect: "overwrites",
		description:
			"Sets one property, and gives the value that Studio then holds. Parent moves an object, and Pivot places a model.",
		fields: { instancePath, propertyName, propertyValue },
		run: ({ instancePath, propertyName, propertyValue }, bridge) =>
			write<AssignedData>(bridge, assignment(instancePath, propertyName, propertyValue), (data) => ({
				instancePath,
				...assigned(propertyName, propertyValue, data),
			})),
	}),
	defineTool({
		name: "mass_set_property",
		effect: "overwrites",
		description: "Sets one property of many objects to the same value, with a result for each.",
		fields: { paths, propertyName, propertyValue },
		run({ paths, propertyName, propertyValue }, bridge) {
			const toItem = (path: string): Item<AssignedData> => ({
				action: assignment(path, propertyName, propertyValue),
				label: { path },
				details: (data) => assigned(propertyName, propertyValue, data),
			});
			return each(bridge, paths.map(toItem));
		},
	}),
	defineTool({
		name: "set_calculated_property",
		effect: "overwrites",
		description:
			"Sets a numeric property of each object to the result of an arithmetic formula, with a result for each.",
		fields: {
			paths,
			propertyName,
			formula: nonEmptyText(
				"Uses + - * / % ^, math functions, pi, index (from 1), variables, the object's properties and [x, y, z]. " +
					'Such as "Position + [0, index * 4, 0]" or "Size.Magnitude / 10".',
			),
			variables: optional(record("Names, each with a number or a list of numbers.")),
		},
		async run({ paths, propertyName, formula, variables }, bridge) {
			const { parseFormula } = await import("./formula");
			const toItem = (path: string, index: number) =>
				calculation(path, propertyName, parseFormula(formula, { index: index + 1, ...variables }));
			return each(bridge, paths.map(toItem), { propertyName, formula });
		},
	}),
	defineTool({
		name: "set_relative_property",
		effect: "overwrites",
		description: "Changes a numeric property of each object from its present value, with a result for each.",
		fields: {
			paths,
			propertyName,
			operation: choice(["add", "multiply", "divide", "subtract", "power"], "What to do with value."),
			value: anyValue("A number for every component, or a value of the property's type."),
			component: optional(choice(["X", "Y", "Z", "XScale", "XOffset", "YScale", "YOffset"], "Change only this one.")),
		},
		run({ paths, propertyName, operation, value, component }, bridge) {
			const formula: Term[] = [
				{ kind: "property", name: propertyName },
				{ kind: operation === "add" || operation === "subtract" ? "amount" : "factor", value: unquoted(value) as Json },
				{ kind: "operator", operator: OPERATORS[operation] },
			];
			const items = paths.map((path) => calculation(path, propertyName, formula, component));
			return each(bridge, items, { propertyName, operation, value, component });
		},
	}),
];
