// What one player has typed must pass Roblox's filter before another sees it.
import { classOf, type Analysis } from "../../analysis/analysis";
import { contains } from "../../analysis/flow";
import { sideOf } from "../../analysis/placement";
import { endsLike, findEnds, type Handler, type RemoteEnd } from "../../analysis/remotes/ends";
import { handlersOf, conditionsOn, nameOfCall } from "../../analysis/routes";
import { resolveAlias, unwrap } from "../../analysis/tree";
import type { Expression, Local, Node } from "../../luau/ast";
import { asWarning, type Report, type Rule } from "../rules/rule";
import { followInput, type Arrival, type InputFlow } from "./player-input";

const SHOWN = new Set(["Text", "DisplayName", "ObjectText", "ActionText"]);
const SHOWERS = new Set(["DisplaySystemMessage", "DisplayBubble"]);

function isShown({ value, user }: Arrival): boolean {
	if (user.kind === "methodCall") return SHOWERS.has(user.name);
	const target =
		user.kind === "assignment" ? user.targets[user.values.findIndex((each) => unwrap(each) === value)] : undefined;
	return target?.kind === "member" && SHOWN.has(target.name);
}

/** Whether a client sends what is in a text box as this argument. */
function isTyped(handler: Handler, position: number): boolean {
	const readsText = (given: Expression, owner: Analysis, depth = 0): boolean =>
		contains(resolveAlias(given), (node) => {
			if (node.kind === "local") return depth < 2 && resolveAlias(node) !== node && readsText(node, owner, depth + 1);
			if (node.kind !== "member" || (node.name !== "Text" && node.name !== "ContentText")) return false;
			const user = owner.tree.parentOf(node);
			return user?.kind !== "call" || nameOfCall(user) !== "tonumber";
		});
	const isLabel = (given: Expression, owner: Analysis) => {
		const node = resolveAlias(given);
		return node.kind === "member" && ["TextLabel", "TextButton"].includes(classOf(owner.infer(node.object)) ?? "");
	};
	return endsLike(handler).some(
		(other) =>
			other.kind === "send" &&
			other.args[position] !== undefined &&
			readsText(other.args[position], other.owner) &&
			!isLabel(other.args[position], other.owner),
	);
}

/** Whether it goes out to all clients, and one of them shows it. */
function isBroadcast({ user, value, owner }: Arrival): boolean {
	if (user.kind !== "call" && user.kind !== "methodCall") return false;
	const send = findEnds(owner).find((found) => found.at === user);
	if (send?.kind !== "send" || send.receiver !== "client") return false;
	const isToOne = send.args.size() < user.args.size() && nameOfCall(user).lower().find("all")[0] === undefined;
	if (isToOne && owner.tree.enclosing(user, ({ kind }) => kind === "genericFor") === undefined) return false;
	const position = send.args.findIndex((each) => unwrap(each) === value);
	const shows = (other: RemoteEnd) => {
		const handler = other.kind === "handler" ? other.handler : undefined;
		const parameter = handler?.node.parameters[position];
		return parameter !== undefined && followInput(parameter, handler!.owner).arrivals.some(isShown);
	};
	return endsLike(send).some(shows);
}

/** The text is replaced by its filtered self, or is let through only if it is on a list or a number. */
function isVetted({ arrivals, holders, mayBeReplaced }: InputFlow, { user, owner }: Arrival): boolean {
	const isFilter = (node: Node) =>
		(node.kind === "call" || node.kind === "methodCall") && nameOfCall(node).lower().find("filter")[0] !== undefined;
	const isReplaced = mayBeReplaced && arrivals.some((each) => isFilter(each.user));
	const isHolder = (node: Node) => node.kind === "local" && holders.has(node.declaration);
	const vets = (node: Node): boolean => {
		if (node.kind === "local" && !isHolder(node))
			return resolveAlias(node) !== node && contains(resolveAlias(node), vets);
		if (node.kind === "index") return contains(node.key, isHolder);
		if (node.kind === "binary" && node.right.kind === "string")
			return (
				(node.right.value === "number" && contains(node.left, isHolder)) ||
				(node.operator === "==" && isHolder(node.left) && node.right.value !== "")
			);
		const isOpaque =
			(node.kind === "call" || node.kind === "methodCall") &&
			!["type", "typeof", "len", "match", "gsub", "tostring", "sub", "pcall"].includes(nameOfCall(node));
		return isOpaque && node.args.some(isHolder);
	};
	return isReplaced || conditionsOn(user, owner.tree).some((test) => contains(test, vets));
}

function checkInput(parameter: Local, isKnownText: () => boolean, analysis: Analysis, report: Report): void {
	const flow = followInput(parameter, analysis);
	const arrival = flow.arrivals.find((each) => (isShown(each) || isBroadcast(each)) && !isVetted(flow, each));
	if (arrival === undefined) return;
	const message = `${parameter.name} comes from a player, and others see it unfiltered. Roblox takes games down for that.`;
	const fix =
		"Pass it through TextService:FilterStringAsync on the server, and show only the result. If that fails, show nothing.";
	const at = arrival.owner.tree === analysis.tree ? arrival.value : arrival.from;
	const blocksRelease = isKnownText();
	if (blocksRelease || isShown(arrival)) report(at, { ...asWarning("unfiltered-text", message, fix), blocksRelease });
}

export function checkPlayerText(handler: Handler, analysis: Analysis, report: Report): void {
	handler.handler!.node.parameters.forEach((parameter, index) => {
		if (index > 0) checkInput(parameter, () => isTyped(handler, index - 1), analysis, report);
	});
}

/** `Chatted` gives the message as it was typed. */
export const chattedText: Rule = (analysis, report) => {
	for (const { node } of handlersOf("Chatted", analysis)) {
		const [message] = node.parameters as (Local | undefined)[];
		if (message !== undefined && sideOf(analysis.target, analysis.place) === "server")
			checkInput(message, () => true, analysis, report);
	}
};
