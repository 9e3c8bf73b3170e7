// Things that the model has left for the developer. They are objects in the place, so they are saved with it, a
// teammate has them too, and they are undone with the request that brought them.
import { serviceNamed } from "./services";

export const CHORES_NAME = "StudwrightChores";
export const CHORES_PARENT = "ServerStorage";

/** Teammates may each have made one. */
export function choresFolders(): Instance[] {
	return (
		serviceNamed(CHORES_PARENT)
			?.GetChildren()
			.filter(({ Name }) => Name === CHORES_NAME) ?? []
	);
}

export function notedChores(): StringValue[] {
	const chores: StringValue[] = [];
	for (const folder of choresFolders())
		for (const child of folder.GetChildren()) if (child.IsA("StringValue") && child.Value !== "") chores.push(child);
	return chores;
}
