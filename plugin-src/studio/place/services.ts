import { quietly } from "../../std/result";

/** The services that hold a place's content, in Explorer order. Reading even the name of some others throws. */
export const PLACE_SERVICES: readonly string[] = [
	"Workspace",
	"Players",
	"Lighting",
	"MaterialService",
	"ReplicatedFirst",
	"ReplicatedStorage",
	"ServerScriptService",
	"ServerStorage",
	"StarterGui",
	"StarterPack",
	"StarterPlayer",
	"Teams",
	"SoundService",
	"Chat",
	"TextChatService",
	"LocalizationService",
	"TestService",
];

/** These hold Studio's own interface and other plugins, and are no part of the place. */
export const EDITOR_SERVICES: ReadonlySet<string> = new Set([
	"CoreGui",
	"CorePackages",
	"PluginDebugService",
	"PluginGuiService",
	"RobloxPluginGuiService",
]);

/** A service if it exists already. Unlike `GetService`, this adds nothing to the place. */
function existingService(className: string): Instance | undefined {
	return quietly(() => game.FindService(className as keyof Services) as Instance | undefined);
}

/** A service that this version of Studio may lack. */
export function optionalService<Name extends keyof Services>(className: Name): Services[Name] | undefined {
	return quietly(() => game.GetService(className));
}

export function placeServices(): Instance[] {
	return PLACE_SERVICES.mapFiltered(existingService);
}

/** The readable services beyond `placeServices`, which hold settings rather than content. */
export function otherServices(): Instance[] {
	return game.GetChildren().filter((child) => {
		const className = quietly(() => child.ClassName);
		return className !== undefined && !PLACE_SERVICES.includes(className) && !EDITOR_SERVICES.has(className);
	});
}

/** The service that an address may start with, if the place has it. */
export function serviceNamed(className: string): Instance | undefined {
	if (PLACE_SERVICES.includes(className)) return existingService(className);
	const matches = otherServices().filter((service) => service.ClassName === className);
	return matches.size() === 1 ? matches[0] : undefined;
}

export function isService(instance: Instance): boolean {
	return instance.Parent === game;
}

export function isInPlace(instance: Instance): boolean {
	return instance === game || instance.IsDescendantOf(game);
}

/** Whether the instance belongs to the place, and not to Studio's own interface or a plugin's. */
export function isPlaceContent(instance: Instance): boolean {
	const top = quietly(() => {
		let ancestor: Instance | undefined = instance;
		while (ancestor !== undefined && !isService(ancestor)) ancestor = ancestor.Parent;
		return ancestor?.ClassName;
	});
	return top !== undefined && !EDITOR_SERVICES.has(top);
}
