// A prompt that has closed, and what a client says about one, are no proof of a purchase.
import type { Analysis } from "../../analysis/analysis";
import { findThroughCalls } from "../../analysis/definitions";
import { contains } from "../../analysis/flow";
import { sideOf } from "../../analysis/placement";
import { endsLike, findEnds, type Send } from "../../analysis/remotes/ends";
import { handlersOf, conditionsOn, nameOfCall } from "../../analysis/routes";
import { resolveAlias } from "../../analysis/tree";
import type { Local, Node } from "../../luau/ast";
import { asError, asWarning, type Report, type Rule } from "../rules/rule";
import { grantsIn } from "./grants";

const PRODUCT_EVENT = "PromptProductPurchaseFinished";
const PASS_EVENT = "PromptGamePassPurchaseFinished";
const OWNERSHIP = ["UserOwnsGamePassAsync", "PlayerOwnsAsset", "PlayerOwnsAssetAsync"];

function checkServer(analysis: Analysis, report: Report): void {
	for (const { node } of handlersOf(PRODUCT_EVENT, analysis)) {
		const [grant] = grantsIn(node.body, analysis) as (Node | undefined)[];
		const message = `${PRODUCT_EVENT} only says that the prompt has closed. Goods that are given here can be had for nothing, or paid for and lost.`;
		const fix = "Give them in MarketplaceService.ProcessReceipt.";
		if (grant !== undefined) report(grant, { ...asWarning("unpaid-goods", message, fix), blocksRelease: true });
	}
	for (const { node } of handlersOf(PASS_EVENT, analysis)) {
		const [grant] = grantsIn(node.body, analysis) as (Node | undefined)[];
		const isUnused = (parameter: Local | undefined) =>
			parameter === undefined || analysis.tree.usesOf(parameter).isEmpty();
		if (grant === undefined || node.isVararg || !findThroughCalls(node.body, analysis, asksOwnership).isEmpty())
			continue;
		if (isUnused(node.parameters[2]))
			report(
				grant,
				asError(
					"unpaid-goods",
					"This is given even if the player cancels the prompt.",
					"Test the event's third argument, wasPurchased.",
				),
			);
		else if (isUnused(node.parameters[1]))
			report(
				grant,
				asWarning(
					"unpaid-goods",
					"This is given for any pass, also the cheapest.",
					"Compare the event's second argument with the pass's id.",
				),
			);
		if (
			analysis.place.scriptsWith("UserOwnsGamePassAsync").isEmpty() &&
			analysis.place.scriptsWith("DataStore").isEmpty()
		) {
			const message =
				"A pass is given only at the moment when it is bought, so its owner has lost it on their next visit.";
			report(node, {
				...asWarning("unpaid-goods", message, "Also ask UserOwnsGamePassAsync when a player joins."),
				blocksRelease: true,
			});
		}
	}
}

function asksOwnership(node: Node): boolean {
	return (node.kind === "methodCall" || node.kind === "member") && OWNERSHIP.includes(node.name);
}

/** Whether a client sends this because it has seen a purchase, or that its player owns something. */
function followsPurchase({ at, args }: Send, analysis: Analysis): boolean {
	const { tree } = analysis;
	const handlers = [PRODUCT_EVENT, PASS_EVENT, "PromptPurchaseFinished"].map((event) => handlersOf(event, analysis));
	if (handlers.some((each) => each.some(({ node }) => tree.enclosing(at, (outer) => outer === node) !== undefined)))
		return true;
	const showsOwnership = (node: Node): boolean => {
		if (node.kind !== "local") return !findThroughCalls(node, analysis, asksOwnership).isEmpty();
		const declaration = tree.all("declaration").find(({ locals }) => locals.includes(node.declaration));
		return (
			declaration !== undefined &&
			declaration.values.some(
				(value) => value.kind !== "function" && !findThroughCalls(value, analysis, asksOwnership).isEmpty(),
			)
		);
	};
	return [...conditionsOn(at, tree), ...args.map(resolveAlias)].some((input) => contains(input, showsOwnership));
}

function checkClient(analysis: Analysis, report: Report): void {
	for (const send of findEnds(analysis)) {
		if (send.kind !== "send" || send.receiver !== "server" || !followsPurchase(send, analysis)) continue;
		for (const other of endsLike(send)) {
			const handler = other.kind === "handler" ? other.handler : undefined;
			if (handler === undefined) continue;
			const { node, owner } = handler;
			const looksUp = (inner: Node) =>
				asksOwnership(inner) ||
				((inner.kind === "call" || inner.kind === "methodCall") &&
					nameOfCall(inner).lower().find("owns")[0] !== undefined);
			// The server may also have noted the purchase by itself, and test that.
			const isTested = (grant: Node) =>
				conditionsOn(grant, owner.tree).some((test) =>
					contains(
						test,
						(inner) => inner.kind === "index" || (inner.kind === "methodCall" && inner.name === "GetAttribute"),
					),
				) &&
				["ProcessReceipt", ...OWNERSHIP].some((word) =>
					owner.place.scriptsWith(word).some((each) => sideOf(each, owner.place) !== "client"),
				);
			const grant = grantsIn(node.body, owner).find((each) => !isTested(each));
			if (grant === undefined || !findThroughCalls(node.body, owner, looksUp).isEmpty()) continue;
			const message = `The server gives this on the client's word (${owner.target.Name}, line ${grant.line}). An exploiter can send the same without paying.`;
			const fix = "Have the server find out by itself: ProcessReceipt for a product, UserOwnsGamePassAsync for a pass.";
			report(send.at, { ...asWarning("unpaid-goods", message, fix, `client ${send.name}`), blocksRelease: true });
		}
	}
}

export const purchasePrompts: Rule = (analysis, report) => {
	const { tree, target, place } = analysis;
	if ([PRODUCT_EVENT, PASS_EVENT, "PromptPurchaseFinished", ...OWNERSHIP].every((name) => tree.named(name).isEmpty()))
		return;
	if (sideOf(target, place) === "server") checkServer(analysis, report);
	else checkClient(analysis, report);
};
