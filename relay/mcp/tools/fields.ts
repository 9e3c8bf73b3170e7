import { anything, list, optional, text, whole, word } from "./define";

export const instancePath = word("Such as game.Workspace.Door.");
export const paths = list(word("A path."), "The objects, such as game.Workspace.Door.");
export const scope = optional(text("Look only inside this object."));
export const propertyName = word("Such as Size.");
export const propertyValue = anything(
	'Read by the property\'s type: [4,1,2], {"X":4,"Y":1,"Z":2} or "4, 1, 2"; "#ff0000"; an enum item\'s name; a path; null.',
);
export const skip = optional(whole(0, "The nextSkip of the page before."));
