import { anyValue, integer, list, nonEmptyText, optional } from "./arguments";

export const instancePath = nonEmptyText("Such as game.Workspace.Door.");
export const paths = list(nonEmptyText("A path."), "The objects, such as game.Workspace.Door.");
export const scope = optional(nonEmptyText("Look only inside this object."));
export const propertyName = nonEmptyText("Such as Size.");
export const propertyValue = anyValue(
	'Read by the property\'s type: [4,1,2], {"X":4,"Y":1,"Z":2} or "4, 1, 2"; "#ff0000"; an enum item\'s name; a path; null.',
);
export const skip = optional(integer(0, "The nextSkip of the page before."));
