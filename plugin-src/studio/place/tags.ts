import { CollectionService } from "@rbxts/services";

// These go through the service: on CollectionService itself, an instance's own tag methods take other arguments.

export function tagsOf(instance: Instance): string[] {
	return CollectionService.GetTags(instance);
}

export function hasTag(instance: Instance, tag: string): boolean {
	return CollectionService.HasTag(instance, tag);
}

export function setTag(instance: Instance, tag: string, present: boolean): void {
	if (present) CollectionService.AddTag(instance, tag);
	else CollectionService.RemoveTag(instance, tag);
}

export function allTags(): string[] {
	return CollectionService.GetAllTags();
}
