import type { Analysis } from "../../analysis/analysis";
import { apiOf, hasMember } from "../../analysis/api";
import { classOf, instanceOf, isInstance } from "../../analysis/inferred-value";
import { isServerOnly, sideOf, type Side } from "../../analysis/placement";
import type { Tree } from "../../analysis/tree";
import type { Node, NodeOf } from "../../luau/ast";
import type { Rule } from "./rule";

/** For each member of a remote: the side where it works, and the member to use on the other side. */
const REMOTE_MEMBERS: Readonly<Record<string, readonly [Side, string] | undefined>> = {
	FireServer: ["client", "FireClient or FireAllClients"],
	InvokeServer: ["client", "InvokeClient"],
	OnClientEvent: ["client", "OnServerEvent"],
	OnClientInvoke: ["client", "OnServerInvoke"],
	FireClient: ["server", "FireServer"],
	FireAllClients: ["server", "FireServer"],
	InvokeClient: ["server", "InvokeServer"],
	OnServerEvent: ["server", "OnClientEvent"],
	OnServerInvoke: ["server", "OnClientInvoke"],
};

interface Misuse {
	readonly message: string;
	readonly fix: string;
	readonly isHarmless?: boolean;
}

/** The expression, or the uses of the local that it is stored in. */
function usesOfValue(node: Node, tree: Tree): readonly Node[] {
	const parent = tree.parentOf(node);
	const holder = parent?.kind === "declaration" ? parent.locals.find(({ value }) => value === node) : undefined;
	if (holder === undefined) return [node];
	return holder.reassigned ? [] : tree.usesOf(holder);
}

function misuseOf(node: NodeOf<"member" | "methodCall">, side: Side, analysis: Analysis): Misuse | undefined {
	const { tree } = analysis;
	const { name } = node;
	const owner = analysis.infer(node.object);
	if (!isInstance(owner)) return undefined;
	const className = classOf(owner);
	const remote = REMOTE_MEMBERS[name];
	if (
		remote !== undefined &&
		remote[0] !== side &&
		(className === undefined || className.find("Remote")[0] !== undefined)
	) {
		return {
			message: `${name} works only on the ${remote[0]}, and this runs on the ${side}.`,
			fix: `Use ${remote[1]}, or move this code to the ${remote[0]}.`,
		};
	}
	if (side === "server") {
		if (className !== "Players" || name !== "LocalPlayer") return undefined;
		const uses = usesOfValue(node, tree);
		if (uses.some((use) => tree.isTested(use))) return undefined;
		return {
			message: "LocalPlayer is nil on the server.",
			fix: "Take the player from Players.PlayerAdded or a remote's first argument, or move this code to a LocalScript.",
			isHarmless: !uses.some((use) => tree.accessOn(use) !== undefined),
		};
	}
	if (className === "DataStoreService" && node.kind === "methodCall" && apiOf("Instance")?.has(name) !== true) {
		return {
			message: "DataStoreService cannot be used on the client.",
			fix: "Use it on the server, and ask through a remote.",
		};
	}
	const service = instanceOf(owner);
	if (service === undefined || !isServerOnly(className)) return undefined;
	const isLookup =
		node.kind === "methodCall"
			? ["WaitForChild", "FindFirstChild", "GetChildren", "GetDescendants"].includes(name)
			: !hasMember(service, name);
	if (!isLookup) return undefined;
	return {
		message: `${className} is empty on the client.`,
		fix: "Keep what the client needs in ReplicatedStorage.",
		isHarmless: node.kind === "methodCall" && name !== "WaitForChild",
	};
}

/** Reports server-only APIs used on the client, and client-only APIs used on the server. */
export const wrongSide: Rule = (analysis, report) => {
	const { target, tree, place } = analysis;
	const side = sideOf(target, place);
	// A script that calls IsServer or IsClient is meant to run on both sides.
	if (side === undefined || tree.all("methodCall").some(({ name }) => name === "IsServer" || name === "IsClient"))
		return;
	for (const node of [...tree.all("member"), ...tree.all("methodCall")]) {
		const misuse = misuseOf(node, side, analysis);
		if (misuse === undefined) continue;
		const { message, fix, isHarmless } = misuse;
		const severity = isHarmless === true || target.IsA("ModuleScript") ? "warning" : "error";
		report(node, { rule: "wrong-side", severity, subject: message, message, fix });
	}
};
