import { CollectionService } from "@rbxts/services";

/** On CollectionService itself, `GetTags` is that service's own method, and takes the instance. */
export function tagsOf(instance: Instance): string[] {
	return instance === CollectionService ? CollectionService.GetTags(instance) : instance.GetTags();
}

export function allTags(): string[] {
	return CollectionService.GetAllTags();
}
