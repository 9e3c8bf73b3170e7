// Finds where a script sends over a remote and where it receives, directly or through the game's own network module.
// A network library that runs its handlers in an environment of its own is not followed.
import type { Expression, Node, NodeOf } from "../../luau/ast";
import { visit } from "../../luau/visit";
import type { AnyScript } from "../../studio/place/script-text";
import { instanceOf, type Analysis, type Call, type ValueOf } from "../analysis";
import { scriptsNaming } from "../conventions/contexts";
import { isConnect } from "../inference/locals";
import { oncePerPlace, oncePerRun } from "../place-view";
import { sideOf, type Side } from "../placement";
import { accessOfCall, oncePerTree, resolveAlias, stringOf } from "../tree";

interface End {
	readonly owner: Analysis;
	readonly at: Node;
	/** The side that receives. */
	readonly receiver: Side;
	/** The remote's name, or the name that is given to the network module. */
	readonly name?: string;
	readonly remote?: Instance;
}

export interface Send extends End {
	readonly kind: "send";
	readonly at: Call;
	/** What the other side gets, without the player. */
	readonly args: readonly Expression[];
}

export interface Handler extends End {
	readonly kind: "handler";
	readonly handler?: ValueOf<"function">;
}

export type RemoteEnd = Send | Handler;

/** For each way of sending, by its name in lower case: who receives, and whether a player is named first. */
const SENDS: Readonly<Record<string, readonly [Side, boolean] | undefined>> = {
	fireserver: ["server", false],
	invokeserver: ["server", false],
	fireclient: ["client", true],
	invokeclient: ["client", true],
	fireallclients: ["client", false],
};

const RECEIVERS: Readonly<Record<string, Side | undefined>> = {
	OnServerEvent: "server",
	OnServerInvoke: "server",
	OnClientEvent: "client",
	OnClientInvoke: "client",
};

/** Many remotes keep their default name, which therefore does not tell them apart. */
const COMMON_NAMES = new Set([
	"",
	"RemoteEvent",
	"RemoteFunction",
	"UnreliableRemoteEvent",
	"Remote",
	"Event",
	"Parent",
	"Value",
]);

function nameOfRemote(expression: Expression, { tree }: Analysis): string | undefined {
	const node = resolveAlias(expression);
	if (node.kind === "member") return node.name;
	if (node.kind === "index") return stringOf(node.key);
	if (node.kind !== "call" && node.kind !== "methodCall") return undefined;
	const given = stringOf(node.args[0]);
	if (given === undefined || !COMMON_NAMES.has(given)) return given;
	// A remote that this script makes, and then names.
	for (const use of tree.usesOfValue(node)) {
		const access = tree.accessOn(use);
		if (access?.kind === "member" && access.name === "Name") return stringOf(tree.assignedValue(access));
	}
	return undefined;
}

function identify(expression: Expression, analysis: Analysis): Pick<End, "name" | "remote"> {
	const remote = instanceOf(analysis.infer(expression));
	const name = remote === undefined ? nameOfRemote(expression, analysis) : analysis.place.nameOf(remote);
	return { remote, name: remote === undefined && COMMON_NAMES.has(name ?? "") ? undefined : name };
}

const isNetworkScript = oncePerRun((target: AnyScript, place) =>
	["FireServer", "InvokeServer", "FireClient", "OnServerEvent", "OnServerInvoke", "OnClientEvent"].some((word) =>
		place.mentions(target, word),
	),
);

/** The words for remotes that stand in a function, or in the functions of its script that it calls. */
function remoteWordsIn(
	{ node, owner }: ValueOf<"function">,
	followed = new Set<Node>(),
): NodeOf<"member" | "methodCall">[] {
	const words: NodeOf<"member" | "methodCall">[] = [];
	followed.add(node);
	visit(node.body, (inner) => {
		if (inner.kind === "member" ? RECEIVERS[inner.name] : inner.kind === "methodCall" && SENDS[inner.name.lower()])
			words.push(inner as never);
		const called = inner.kind === "call" && inner.callee.kind === "local" ? owner.gameFunction(inner) : undefined;
		if (called?.owner === owner && !followed.has(called.node))
			for (const word of remoteWordsIn(called, followed)) words.push(word);
	});
	return words;
}

const wordsByFunction = oncePerPlace(() => new Map<Node, NodeOf<"member" | "methodCall">[]>());

function remoteWordsOf(called: ValueOf<"function">): readonly NodeOf<"member" | "methodCall">[] {
	const known = wordsByFunction(called.owner.place);
	if (!known.has(called.node)) known.set(called.node, remoteWordsIn(called));
	return known.get(called.node)!;
}

/** A network module passes on whatever it is given. One that only uses remotes for its own work does not. */
const passesOn = oncePerTree((tree) =>
	tree
		.namedLike((name) => SENDS[name.lower()] !== undefined)
		.some((node) => node.kind === "methodCall" && node.args.some(({ kind }) => kind === "vararg")),
);

/** The module that a call goes to, if it is one that sends and receives for others under names that they give. */
export function networkModuleOf(call: Call, analysis: Analysis): AnyScript | undefined {
	const access = accessOfCall(call);
	const holder = access && analysis.infer(access.object);
	if (holder?.kind !== "table" || holder.isHeir === true) return undefined;
	const { target, tree, place } = holder.owner;
	if (!target.IsA("ModuleScript") || !isNetworkScript(target, place)) return undefined;
	if (passesOn(tree)) return target;
	const called = analysis.gameFunction(call);
	const takesHandler =
		called !== undefined &&
		remoteWordsOf(called).some(({ kind }) => kind === "member") &&
		call.args.some((argument) => analysis.infer(argument)?.kind === "function");
	return takesHandler ? target : undefined;
}

function wrappedHandler(
	call: Call,
	name: string,
	handler: ValueOf<"function">,
	analysis: Analysis,
): Handler | undefined {
	const called = analysis.gameFunction(call);
	const named = call.args.mapFiltered((argument) => RECEIVERS[stringOf(argument) ?? ""]);
	const sides = new Set(
		named.isEmpty() && called ? remoteWordsOf(called).mapFiltered((word) => RECEIVERS[word.name]) : named,
	);
	const method = accessOfCall(call)!.name.lower();
	const [spoken] = method.match("^on(server)")[0] !== undefined ? ["server"] : method.match("^on(client)");
	// A module that only stores the handler shows no side, so the caller's counts, unless the event may be a local one.
	const mayBeLocal = sides.isEmpty() && analysis.place.mentions(networkModuleOf(call, analysis)!, "Bindable");
	const usual = mayBeLocal ? undefined : sideOf(analysis.target, analysis.place);
	const receiver = sides.size() === 1 ? [...sides][0] : ((spoken as Side | undefined) ?? usual);
	return receiver && { kind: "handler", owner: analysis, at: call, receiver, name, handler };
}

function wrappedSend(call: Call, name: string, analysis: Analysis): Send | undefined {
	const called = analysis.gameFunction(call);
	const after = (skipped: number) => call.args.filter((_, index) => index >= skipped);
	if (called === undefined) {
		// The module makes its functions as they are asked for, so only the name can tell what this one does.
		const [receiver, namesPlayer] = SENDS[accessOfCall(call)!.name.lower()] ?? [];
		return receiver && { kind: "send", owner: analysis, at: call, receiver, name, args: after(namesPlayer ? 2 : 1) };
	}
	const sends = remoteWordsOf(called).filter(
		(word) => word.kind === "methodCall" && word.args[word.args.size() - 1]?.kind === "vararg",
	);
	const sides = new Set(sends.map((word) => SENDS[word.name.lower()]![0]));
	if (sides.size() !== 1 || !called.node.isVararg) return undefined;
	const takesTable = call.kind === "methodCall" && called.node.selfParameter === undefined;
	return {
		kind: "send",
		owner: analysis,
		at: call,
		receiver: [...sides][0],
		name,
		args: after(called.node.parameters.size() - (takesTable ? 1 : 0)),
	};
}

/** `Net:bind({ Buy = function(player) … end })` */
function handlersInTable(call: Call, analysis: Analysis): Handler[] {
	const given = call.args.size() === 1 ? call.args[0] : undefined;
	if (given?.kind !== "table" || networkModuleOf(call, analysis) === undefined) return [];
	return given.fields.mapFiltered(({ key, value }) => {
		const [name, handler] = [stringOf(key), analysis.infer(value)];
		return name !== undefined && handler?.kind === "function"
			? wrappedHandler(call, name, handler, analysis)
			: undefined;
	});
}

/** `Net.new("Buy"):Listen(handler)` and `buy:Send(item)`: a module that makes an object for each remote. */
function objectEnd(call: Call, analysis: Analysis): RemoteEnd | undefined {
	const made = call.kind === "methodCall" ? resolveAlias(call.object) : undefined;
	const name = made?.kind === "call" ? stringOf(made.args[0]) : undefined;
	const called = name === undefined || name === "" ? undefined : analysis.gameFunction(call);
	const [word, other] =
		called === undefined ? [] : (remoteWordsOf(called) as (NodeOf<"member" | "methodCall"> | undefined)[]);
	if (word === undefined || other !== undefined || !passesOn(called!.owner.tree)) return undefined;
	const [common, given] = [
		{ owner: analysis, at: call, name },
		call.args.size() === 1 ? analysis.infer(call.args[0]) : undefined,
	];
	if (word.kind === "member")
		return given?.kind === "function"
			? { ...common, kind: "handler", receiver: RECEIVERS[word.name]!, handler: given }
			: undefined;
	const args = call.args.filter((_, index) => index >= called!.node.parameters.size());
	return called!.node.isVararg ? { ...common, kind: "send", receiver: SENDS[word.name.lower()]![0], args } : undefined;
}

function wrappedEnd(call: Call, analysis: Analysis): RemoteEnd | undefined {
	const name = stringOf(call.args[0]) ?? stringOf(call.args[1]);
	if (name === undefined || name === "" || networkModuleOf(call, analysis) === undefined) return undefined;
	const last = analysis.infer(call.args[call.args.size() - 1]);
	return last?.kind === "function" ? wrappedHandler(call, name, last, analysis) : wrappedSend(call, name, analysis);
}

function directEnd(node: NodeOf<"member" | "methodCall">, analysis: Analysis): RemoteEnd | undefined {
	const { tree } = analysis;
	if (node.kind === "methodCall") {
		const [receiver, namesPlayer] = (node.name.match("^%u")[0] !== undefined && SENDS[node.name.lower()]) || [];
		const args = receiver && node.args.filter((_, index) => index > 0 || namesPlayer !== true);
		return receiver && analysis.infer(node.object)?.kind !== "table"
			? { kind: "send", owner: analysis, at: node, receiver, args: args!, ...identify(node.object, analysis) }
			: undefined;
	}
	const receiver = RECEIVERS[node.name];
	if (receiver === undefined) return undefined;
	const access = tree.accessOn(node);
	const given = isConnect(access) ? access.args[0] : tree.assignedValue(node);
	const handler = given && analysis.infer(given);
	return {
		kind: "handler",
		owner: analysis,
		at: node,
		receiver,
		handler: handler?.kind === "function" ? handler : undefined,
		...identify(node.object, analysis),
	};
}

/** In Knit and frameworks like it, `function Service.Client:Buy(player, …)` is the handler of a remote. */
function frameworkHandlers(analysis: Analysis): Handler[] {
	const { tree } = analysis;
	return tree.named("Client").mapFiltered((holder) => {
		const method = tree.accessOn(holder);
		const node = method?.kind === "member" ? tree.assignedValue(method) : undefined;
		if (node?.kind !== "function" || node.selfParameter === undefined || tree.named("CreateService").isEmpty())
			return undefined;
		const handler = { kind: "function", node, owner: analysis } as const;
		return identity<Handler>({
			kind: "handler",
			owner: analysis,
			at: method!,
			receiver: "server",
			name: (method as NodeOf<"member">).name,
			handler,
		});
	});
}

export function findEnds(analysis: Analysis): RemoteEnd[] {
	const { tree } = analysis;
	const wrapped = tree.calls().mapFiltered((call) => wrappedEnd(call, analysis) ?? objectEnd(call, analysis));
	for (const call of tree.calls())
		if (call.args[0]?.kind === "table") for (const each of handlersInTable(call, analysis)) wrapped.push(each);
	const direct = tree.namedLike((name) => RECEIVERS[name] !== undefined || SENDS[name.lower()] !== undefined);
	const isWrapped = new Set(wrapped.map(({ at }) => at));
	return [
		...wrapped,
		...frameworkHandlers(analysis),
		...direct.mapFiltered((node) => (isWrapped.has(node) ? undefined : directEnd(node, analysis))),
	];
}

const endsByScript = oncePerPlace(() => new Map<AnyScript, readonly RemoteEnd[]>());

/** The ends in any script that belong to the same remote as this one, and go the same way. */
export function endsLike({ name, remote, receiver, owner }: RemoteEnd): RemoteEnd[] {
	const { place } = owner;
	const known = endsByScript(place);
	const like: RemoteEnd[] = [];
	for (const target of name === undefined ? [] : scriptsNaming(name, place)) {
		place.pace();
		if (!known.has(target)) {
			const analysis = owner.of(target);
			known.set(target, analysis === undefined ? [] : findEnds(analysis));
		}
		for (const other of known.get(target)!) {
			const isOtherRemote = remote !== undefined && other.remote !== undefined && other.remote !== remote;
			if (other.name === name && other.receiver === receiver && !isOtherRemote) like.push(other);
		}
	}
	return like;
}
