import { classInfo, membersOf, type MemberInfo } from "../studio/reflection";
import { attempt } from "../studio/result";

/** ReflectionService lists no callbacks. */
const CALLBACKS: Readonly<Record<string, readonly string[] | undefined>> = {
	AdGui: ["OnAdEvent"],
	BindableFunction: ["OnInvoke"],
	DataModel: ["OnClose"],
	MarketplaceService: ["ProcessReceipt"],
	RemoteFunction: ["OnClientInvoke", "OnServerInvoke"],
	ScriptDebuggerService: ["OnStopped"],
	SocialService: ["OnCallInviteInvoked"],
	TextChannel: ["OnIncomingMessage", "ShouldDeliverCallback"],
	TextChatService: ["OnBubbleAdded", "OnChatWindowAdded", "OnIncomingMessage"],
};

export interface Member {
	readonly kind: "property" | "method" | "event" | "callback";
	readonly writable: boolean;
	readonly deprecated: boolean;
}

const tables = new Map<string, ReadonlyMap<string, Member>>();

/** Every member of a class by name, or nothing where Studio does not say. */
export function apiOf(className: string): ReadonlyMap<string, Member> | undefined {
	const cached = tables.get(className);
	if (cached !== undefined) return cached;
	const members = membersOf(className);
	// Every class has all three sorts, so an empty list is one that Studio failed to give.
	if (members === undefined || members.properties.isEmpty() || members.methods.isEmpty() || members.events.isEmpty()) {
		return undefined;
	}
	const api = new Map<string, Member>();
	const add = ({ name, deprecated }: MemberInfo, kind: Member["kind"], writable: boolean) =>
		api.set(name, { kind, writable, deprecated });
	for (const property of members.properties) add(property, "property", property.writable);
	for (const method of members.methods) add(method, "method", false);
	for (const event of members.events) add(event, "event", false);
	for (const name of CALLBACKS[className] ?? []) api.set(name, { kind: "callback", writable: true, deprecated: false });
	tables.set(className, api);
	return api;
}

/** The names worth suggesting. */
export function currentMembers(className: string, test: (member: Member) => boolean): string[] {
	const names: string[] = [];
	apiOf(className)?.forEach((member, name) => {
		if (!member.deprecated && test(member)) names.push(name);
	});
	return names.sort();
}

/** Whether indexing gives no error. For a library, whether it gives a value. */
export function hasField(holder: unknown, name: string): boolean {
	const read = attempt(() => (holder as Record<string, unknown>)[name]);
	return read.ok && (read.value !== undefined || typeIs(holder, "Instance"));
}

/** Whether the name is a member of this very instance, with or without ReflectionService. */
export function hasMember(instance: Instance, name: string): boolean {
	if (apiOf(instance.ClassName)?.has(name) === true || CALLBACKS[instance.ClassName]?.includes(name) === true)
		return true;
	if (instance.FindFirstChild(name) === undefined) return hasField(instance, name);
	// Indexing would find the child too, but only a property has a changed signal.
	return attempt(() => instance.GetPropertyChangedSignal(name as never)).ok;
}

export function isServiceName(name: string): boolean {
	return classInfo(name)?.service === true;
}
