// Developer products are paid out from their receipts, by one handler, once each.
import type { Analysis, ValueOf } from "../../analysis/analysis";
import { calledFunction } from "../../analysis/definitions";
import { contains, positionIn } from "../../analysis/flow";
import { valueReturns } from "../../analysis/inference/results";
import { mayRunOn } from "../../analysis/may-run";
import { sideOf } from "../../analysis/placement";
import { conditionsOn, isNeverCalled, nameOfCall } from "../../analysis/routes";
import { numberOf, resolveAlias, unwrap, type Tree } from "../../analysis/tree";
import type { Expression, Local, Node, NodeOf } from "../../luau/ast";
import { visit } from "../../luau/visit";
import type { AnyScript } from "../../studio/place/script-text";
import { asError, asWarning, errorIf, type Report, type Rule } from "../rules/rule";
import { grantsIn } from "./grants";

type Handler = ValueOf<"function">;

function settersIn(tree: Tree | undefined): NodeOf<"member">[] {
	return (tree?.named("ProcessReceipt") ?? []).filter((node): node is NodeOf<"member"> => {
		const holder = resolveAlias(node.object);
		return node.kind === "member" && tree!.isAssigned(node) && holder.kind !== "table";
	});
}

function setsIt(analysis: Analysis | undefined): boolean {
	return settersIn(analysis?.tree).some((node) => !isNeverCalled(node, analysis!));
}

function otherSetters(analysis: Analysis): AnyScript[] {
	const { place, target } = analysis;
	return place
		.scriptsWith("ProcessReceipt")
		.filter((other) => other !== target && setsIt(analysis.of(other)) && mayRunOn(other, "server", place))
		.sort((a, b) => a.Name < b.Name);
}

function checkRivals(setters: readonly NodeOf<"member">[], analysis: Analysis, report: Report): void {
	const { tree, target, place } = analysis;
	if (!mayRunOn(target, "server", place)) return;
	const others = otherSetters(analysis);
	const plain = setters.filter((node) => tree.parentOf(tree.parentOf(node)!) === tree.chunk);
	if (others.isEmpty() && plain.size() < 2) return;
	const rival = others.isEmpty() ? `line ${plain[0].line}` : others[0].Name;
	const message = `ProcessReceipt is also set in ${rival}. Only the last one counts, so the other's products are paid for and never given.`;
	const fix = "Keep one handler, with a table of what each product gives.";
	// A game with several places often holds modules that only one of them loads.
	const isPlainlyStarted = (each: AnyScript) =>
		each.IsA("Script") ||
		place
			.scriptsWith(each.Name)
			.some((user) =>
				[...place.textOf(user).gmatch("require%s*%b()")].some(
					([call]) => (call as string).find(each.Name, 1, true)[0] !== undefined,
				),
			);
	const blocksRelease = isPlainlyStarted(target) && (others.isEmpty() || others.some(isPlainlyStarted));
	const isCertain = target.IsA("Script") && others.every((other) => other.IsA("Script"));
	report(setters[setters.size() - 1], {
		...errorIf(isCertain)("receipt-handlers", message, fix, "rival"),
		blocksRelease,
	});
}

function isGranted(value: Expression | undefined): boolean {
	const node = value && resolveAlias(value);
	return node?.kind === "member" && (node.name === "PurchaseGranted" || node.name === "Processed");
}

const mentions = (root: Node, variable: Local) =>
	contains(root, (node) => node.kind === "local" && node.declaration === variable);

/** Whether a test is true whenever the variable is nil or false, or with `isPresent` only if it is not. */
function testsFor(given: Expression, variable: Local, isPresent: boolean): boolean {
	const node = unwrap(given);
	if (node.kind === "unary" && node.operator === "not") return testsFor(node.operand, variable, !isPresent);
	if (node.kind !== "binary") return isPresent && node.kind === "local" && node.declaration === variable;
	if (node.operator === (isPresent ? "and" : "or"))
		return testsFor(node.left, variable, isPresent) || testsFor(node.right, variable, isPresent);
	return (
		node.right.kind === "nil" && node.operator === (isPresent ? "~=" : "==") && testsFor(node.left, variable, true)
	);
}

/** Whether a `return` is reached when the variable is nil, with nothing done about that on the way. */
function isReachedWithout(exit: Node, variable: Local, tree: Tree): boolean {
	const block = tree.parentOf(exit) as NodeOf<"block">;
	const outer = tree.parentOf(block);
	const earlier = block.statements.filter((_, index) => index < positionIn(block, exit, tree)!);
	const onlyLogs = (node: Node) => node.kind === "callStatement" && ["print", "warn"].includes(nameOfCall(node.call));
	if (outer?.kind === "if") {
		const own = outer.clauses.find(({ body }) => body === block);
		const isAbsent =
			own === undefined
				? outer.clauses.size() === 1 && testsFor(outer.clauses[0].condition, variable, true)
				: testsFor(own.condition, variable, false);
		return isAbsent && earlier.every(onlyLogs);
	}
	const isPassedBy = (node: Node) =>
		node.kind === "if" &&
		node.clauses.every(({ condition }) => testsFor(condition, variable, true)) &&
		(node.otherwise?.statements ?? []).every(onlyLogs);
	return (
		outer?.kind === "function" &&
		earlier.some(isPassedBy) &&
		earlier.every((node) => isPassedBy(node) || node.kind === "declaration" || onlyLogs(node))
	);
}

/** Whether a value is looked up by the buyer, as the player or their data is, and not by the purchase. */
function isAboutBuyer(value: Expression, depth = 0): boolean {
	const names = (name: string) => contains(value, (node) => node.kind === "member" && node.name === name);
	if (
		names("PurchaseId") ||
		names("ProductId") ||
		(unwrap(value).kind === "binary" && (unwrap(value) as NodeOf<"binary">).operator !== "and")
	)
		return false;
	const isBuyers = (node: Node) =>
		node.kind === "local" &&
		depth < 3 &&
		node.declaration.value !== undefined &&
		isAboutBuyer(node.declaration.value, depth + 1);
	const asks = (node: Node) =>
		(node.kind === "call" || node.kind === "methodCall") && nameOfCall(node).lower().find("^[ih][sa]")[0] !== undefined;
	return (
		(names("PlayerId") || contains(value, isBuyers)) &&
		!contains(value, asks) &&
		!contains(value, (node) => node.kind === "string" && node.value !== "leaderstats")
	);
}

/** A call of the game's own function that may say it has failed, and whose answer is dropped. */
function isUnheeded(statement: Node, analysis: Analysis): boolean {
	const called = statement.kind === "callStatement" ? calledFunction(statement.call, analysis) : undefined;
	const saysNo = ({ values: [value] }: NodeOf<"return">) => value.kind === "boolean" && !value.value;
	return (
		called !== undefined &&
		valueReturns(called.node, called.owner.tree).some(saysNo) &&
		!grantsIn(statement, analysis).isEmpty()
	);
}

function checkHandler(at: Node, { node, owner }: Handler, analysis: Analysis, report: Report): void {
	const { tree } = owner;
	const exits = tree.all("return").filter((exit) => tree.functionAround(exit) === node && isGranted(exit.values[0]));
	const place = (inner: Node) => (tree === analysis.tree ? inner : at);
	const declared = tree
		.all("declaration")
		.filter((each) => tree.functionAround(each) === node && each.values[0] !== undefined);
	const madeBy = (name: string) =>
		declared.filter(
			({ values: [value] }) => (value.kind === "call" || value.kind === "methodCall") && nameOfCall(value) === name,
		);

	for (const { locals } of declared.filter(({ values }) => isAboutBuyer(values[0]))) {
		const exit = exits.find((each) => isReachedWithout(each, locals[0], tree));
		const message = `This tells Roblox that the purchase was given even if there is no ${locals[0].name}, as when they have left. They pay, and get nothing.`;
		if (exit !== undefined)
			report(
				place(exit),
				asError("unsafe-receipt", message, "Return NotProcessedYet then. Roblox asks again when they come back."),
			);
	}
	const attempts = [
		...tree
			.all("callStatement")
			.filter((each) => tree.functionAround(each) === node && nameOfCall(each.call) === "pcall"),
		...madeBy("pcall"),
	];
	for (const attempt of attempts) {
		const succeeded = attempt.kind === "declaration" ? attempt.locals[0] : undefined;
		const isWork = (inner: Node) =>
			!grantsIn(inner, owner).isEmpty() ||
			(inner.kind === "declaration" && (inner.values[0] as NodeOf<"call">).args[0]?.kind === "local");
		const exit = exits.find(
			(each) =>
				each.line > attempt.line &&
				(succeeded === undefined ||
					isReachedWithout(each, succeeded, tree) ||
					!conditionsOn(each, tree).some(
						(test) => attempt.kind === "declaration" && attempt.locals.some((each) => mentions(test, each)),
					)),
		);
		const message = `This tells Roblox that the purchase was given even if the pcall on line ${attempt.line} failed.`;
		if (exit !== undefined && isWork(attempt))
			report(place(exit), {
				...asWarning("unsafe-receipt", message, "Return NotProcessedYet if it failed.", "pcall"),
				blocksRelease: true,
			});
	}
	for (const exit of exits) {
		const { statements } = tree.parentOf(exit) as NodeOf<"block">;
		const unheeded = statements.find((each) => isUnheeded(each, owner));
		const message = `This tells Roblox that the purchase was given even if the call on line ${unheeded?.line} says that it was not.`;
		if (unheeded !== undefined)
			report(place(exit), {
				...asWarning("unsafe-receipt", message, "Return NotProcessedYet if it gives false.", "unheeded"),
				blocksRelease: true,
			});
	}
	const [receipt] = node.parameters as (Local | undefined)[];
	let notesId = owner.place.mentions(owner.target, "PurchaseId");
	visit(node.body, (inner) => {
		// A receipt that is handed on whole may be noted elsewhere.
		notesId ||=
			inner.kind === "local" &&
			inner.declaration === receipt &&
			tree.accessOn(inner) === undefined &&
			!owner.place.scriptsWith("PurchaseId").isEmpty();
	});
	const message = "Nothing notes which receipts have been given. Roblox can send one twice, and then it pays twice.";
	if (!notesId && !exits.isEmpty())
		report(
			at,
			asWarning("unsafe-receipt", message, "Save each PurchaseId with the player's data, and skip one that is there."),
		);
}

/** Whether the handlers go by ids that are written into them, and no script on the server has this one. */
function isUnknownProduct(id: number | undefined, handlers: readonly Analysis[]): boolean {
	const comparesWithNumber = ({ tree }: Analysis) =>
		tree.named("ProductId").some((node) => {
			const test = tree.parentOf(node);
			return test?.kind === "binary" && numberOf(test.right) !== undefined;
		});
	if (id === undefined || id <= 0 || !handlers.every(comparesWithNumber)) return false;
	const { place } = handlers[0];
	return place.scriptsWith("%.0f".format(id)).every((target) => sideOf(target, place) === "client");
}

function checkUnhandled(analysis: Analysis, report: Report): void {
	const { tree, place } = analysis;
	const prompts = tree
		.named("PromptProductPurchase")
		.filter((node): node is NodeOf<"methodCall"> => node.kind === "methodCall");
	if (prompts.isEmpty() || !place.scriptsWith("BindReceiptHandler").isEmpty()) return;
	// There are too many ways to load a module to say that one is not.
	const handlers = place
		.scriptsWith("ProcessReceipt")
		.filter((other) => other.IsA("ModuleScript") || mayRunOn(other, "server", place))
		.mapFiltered((other) => analysis.of(other))
		.filter(setsIt);
	const prompt = handlers.isEmpty()
		? prompts[0]
		: prompts.find(({ args }) => isUnknownProduct(numberOf(args[1]), handlers));
	if (prompt === undefined) return;
	const lack = handlers.isEmpty()
		? "no script that runs on the server sets ProcessReceipt"
		: "ProcessReceipt does not know its id";
	const fix = "Give the product in MarketplaceService.ProcessReceipt, in a server script.";
	report(prompt, {
		...asWarning("receipt-handlers", `This sells a product, but ${lack}, so players pay and get nothing.`, fix),
		blocksRelease: true,
	});
}

/** A handler that only passes the receipt on stands for the function that gets it. */
function withoutWrapper(handler: Handler): Handler {
	const [only] = handler.node.body.statements.size() === 1 ? handler.node.body.statements : [];
	const call = only?.kind === "return" ? only.values[0] : undefined;
	return ((call?.kind === "call" || call?.kind === "methodCall") && calledFunction(call, handler.owner)) || handler;
}

export const receipts: Rule = (analysis, report) => {
	const { tree } = analysis;
	checkUnhandled(analysis, report);
	const setters = settersIn(tree);
	if (setsIt(analysis)) checkRivals(setters, analysis, report);
	const given = [
		...setters.map((node) => [node, tree.assignedValue(node)] as const),
		...tree
			.named("BindReceiptHandler")
			.map((node) => [node, node.kind === "methodCall" ? node.args[1] : undefined] as const),
	];
	for (const [at, value] of given) {
		const handler = value && analysis.infer(value);
		if (handler?.kind === "function") checkHandler(at, withoutWrapper(handler), analysis, report);
	}
};
