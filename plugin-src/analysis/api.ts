import { attempt } from "../std/result";
import { classInfo, membersOf, type MemberInfo } from "../studio/place/reflection";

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

/** Legacy spellings that still work but that ReflectionService may not list, each mapped to its modern member. */
const LEGACY_ALIASES: Readonly<Record<string, string>> = {
	addItem: "AddItem",
	angularvelocity: "AngularVelocity",
	breakJoints: "BreakJoints",
	cframe: "CFrame",
	changed: "Changed",
	childAdded: "ChildAdded",
	children: "GetChildren",
	clone: "Clone",
	destroy: "Destroy",
	findFirstChild: "FindFirstChild",
	findPartOnRay: "FindPartOnRay",
	findPartsInRegion3: "FindPartsInRegion3",
	getChildren: "GetChildren",
	getMass: "GetMass",
	getMinutesAfterMidnight: "GetMinutesAfterMidnight",
	getPlayers: "GetPlayers",
	getService: "GetService",
	isA: "IsA",
	isDescendantOf: "IsDescendantOf",
	keyDown: "KeyDown",
	loadAnimation: "LoadAnimation",
	loadAsset: "LoadAsset",
	makeJoints: "MakeJoints",
	mouseClick: "MouseClick",
	move: "MoveTo",
	moveTo: "MoveTo",
	pause: "Pause",
	play: "Play",
	playerFromCharacter: "GetPlayerFromCharacter",
	players: "GetPlayers",
	remove: "Destroy",
	resize: "Resize",
	service: "GetService",
	setMinutesAfterMidnight: "SetMinutesAfterMidnight",
	stop: "Stop",
	takeDamage: "TakeDamage",
};

export interface Member {
	readonly kind: "property" | "method" | "event" | "callback";
	readonly writable: boolean;
	readonly deprecated: boolean;
	/** For a legacy spelling, the modern name. */
	readonly successor?: string;
}

const membersByClass = new Map<string, ReadonlyMap<string, Member>>();

/** Every member of a class by name, or undefined if Studio cannot list them. */
export function apiOf(className: string): ReadonlyMap<string, Member> | undefined {
	const cached = membersByClass.get(className);
	if (cached !== undefined) return cached;
	const members = membersOf(className);
	// Every class has properties, methods and events, so an empty list means that Studio failed to list them.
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
	for (const [old, successor] of pairs(LEGACY_ALIASES)) {
		const member = api.get(successor);
		if (member !== undefined) api.set(old, { ...member, deprecated: true, successor });
	}
	membersByClass.set(className, api);
	return api;
}

/** The sorted names of the members that pass `test` and are not deprecated, for suggestions. */
export function currentMembers(className: string, test: (member: Member) => boolean): string[] {
	const names: string[] = [];
	apiOf(className)?.forEach((member, name) => {
		if (!member.deprecated && test(member)) names.push(name);
	});
	return names.sort();
}

/** Whether `holder[name]` can be read without an error. For a library, the value must also not be nil. */
export function hasField(holder: unknown, name: string): boolean {
	const read = attempt(() => (holder as Record<string, unknown>)[name]);
	return read.ok && (read.value !== undefined || typeIs(holder, "Instance"));
}

/** Whether the name is a member of this instance, as opposed to a child. Works without ReflectionService too. */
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
