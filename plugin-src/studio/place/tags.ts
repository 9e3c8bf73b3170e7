import { CollectionService } from "@rbxts/services";

// Tags are accessed through CollectionService, because `Instance` tag methods take different arguments when the
// instance is CollectionService itself.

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
