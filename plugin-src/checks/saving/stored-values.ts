// What a data store cannot hold.
import { isInstance, isPromised, type Analysis } from "../../analysis/analysis";
import { calledFunction } from "../../analysis/definitions";
import { valueReturns } from "../../analysis/inference/results";
import { sideOf } from "../../analysis/placement";
import { isSavedData, mayHoldSavedData } from "../../analysis/saving/saved-data";
import { storeCallsIn, valuesWritten } from "../../analysis/saving/store-calls";
import { resolveAlias, stringOf, unwrap } from "../../analysis/tree";
import type { Expression, Local, Node } from "../../luau/ast";
import { describeValue } from "../describe-values";
import { asError, type Report, type Rule } from "../rules/rule";

const MAX_DEPTH = 6;
const MAX_KEY_CHARACTERS = 50;
const STORABLE = new Set(["nil", "boolean", "number", "string", "buffer"]);
/** On whatever object, these hold a value of this type. */
const TYPED_MEMBERS: Readonly<Record<string, string | undefined>> = {
	Position: "Vector3",
	CFrame: "CFrame",
	GetPivot: "CFrame",
	BrickColor: "BrickColor",
};

const PART_WORDS = ["part", "root", "hrp", "torso", "head", "getpivot", "cframe"];

interface Unstorable {
	readonly at: Expression;
	readonly owner: Analysis;
	readonly what: string;
}

/** What is put into a table through this mention of it, at any depth: by assignment, or with `table.insert`. */
function additionAt(mention: Expression, analysis: Analysis): Expression | undefined {
	const { tree } = analysis;
	let path = mention;
	for (
		let access = tree.accessOn(path);
		access !== undefined && access.kind !== "methodCall";
		access = tree.accessOn(path)
	)
		path = access;
	const user = tree.parentOf(path);
	const isInsert =
		user?.kind === "call" && analysis.isLibraryMember(user.callee, "table", "insert") && user.args[0] === path;
	return isInsert ? user.args[user.args.size() - 1] : path.kind === "local" ? undefined : tree.assignedValue(path);
}

function additionsTo(holder: Local, analysis: Analysis): Expression[] {
	return analysis.tree.usesOf(holder).mapFiltered((use) => additionAt(use, analysis));
}

/** Where only the name of a member tells, what it is on must look like one of the engine's objects, and not like data. */
function typeByName(node: Expression, analysis: Analysis): string | undefined {
	if (node.kind !== "member" && node.kind !== "methodCall") return undefined;
	const holder = unwrap(node.object);
	const name = "name" in holder ? holder.name.lower() : "";
	const looksLikePart =
		PART_WORDS.some((word) => name.sub(-word.size()) === word) ||
		(node.name !== "Position" && holder.kind === "member" && name.find("data")[0] === undefined);
	const value = analysis.infer(holder);
	return isInstance(value) || (value === undefined && looksLikePart) || node.name === "GetPivot"
		? TYPED_MEMBERS[node.name]
		: undefined;
}

function findUnstorable(
	given: Expression,
	owner: Analysis,
	seen: Set<Node | Local>,
	depth = 0,
): Unstorable | undefined {
	const node = unwrap(given);
	if (seen.has(node) || depth > MAX_DEPTH) return undefined;
	seen.add(node);
	const inAny = (values: readonly Expression[], analysis = owner) => {
		for (const value of values) {
			const found = findUnstorable(value, analysis, seen, depth + 1);
			if (found !== undefined) return found;
		}
		return undefined;
	};
	const value = owner.infer(node);
	const isPlain =
		value === undefined ||
		isPromised(value) ||
		(value.kind === "value" ? STORABLE.has(value.typeName) : !isInstance(value) && value.kind !== "function");
	if (!isPlain) return { at: node, owner, what: describeValue(value) };
	if (value?.kind === "list" && isInstance(value.element) && resolveAlias(node).kind === "methodCall")
		return { at: node, owner, what: "a list of objects" };
	const named = value === undefined ? typeByName(node, owner) : undefined;
	if (named !== undefined) return { at: node, owner, what: `a ${named}` };

	if (node.kind === "table") return inAny(node.fields.map((field) => field.value));
	if (node.kind === "binary")
		return node.operator === "or"
			? inAny([node.left, node.right])
			: node.operator === "and"
				? inAny([node.right])
				: undefined;
	if (node.kind === "local") {
		const { declaration } = node;
		if (declaration.reassigned) return undefined;
		return inAny([...(declaration.value === undefined ? [] : [declaration.value]), ...additionsTo(declaration, owner)]);
	}
	// One player's entry in a table of all: whatever goes into any entry goes into this one.
	if (node.kind === "index" && node.object.kind === "local" && stringOf(node.key) === undefined)
		return inAny(additionsTo(node.object.declaration, owner));
	const called = node.kind === "call" || node.kind === "methodCall" ? calledFunction(node, owner) : undefined;
	const returns = called === undefined ? [] : valueReturns(called.node, called.owner.tree);
	// Code that sorts values by their type converts some, and passes on only the rest.
	if (
		called === undefined ||
		called.owner.tree.globalsNamed("typeof").some((use) => called.owner.tree.functionAround(use) === called.node)
	)
		return undefined;
	return inAny(
		returns.map(({ values }) => values[0]),
		called.owner,
	);
}

function reportUnstorable({ at, owner, what }: Unstorable, write: Node, analysis: Analysis, report: Report): void {
	const where = owner.tree === analysis.tree ? "" : ` (${owner.target.Name}, line ${at.line})`;
	const message = `A data store cannot hold ${what}${where}, so the whole save fails.`;
	const fix =
		"Save only numbers, text, true or false, and tables of those: a position as { x, y, z }, an object by its name.";
	report(where === "" ? at : write, { ...asError("unstorable-value", message, fix, what), survivesPcall: true });
}

/** What goes into a table that is saved elsewhere, and a profile's template. */
function checkSavedTables(analysis: Analysis, report: Report): void {
	const { tree, target, place } = analysis;
	const mayHold = sideOf(target, place) !== "client" && mayHoldSavedData(analysis);
	const check = (holder: Expression, value: Expression | undefined) => {
		const found =
			value !== undefined && isSavedData(holder, analysis) ? findUnstorable(value, analysis, new Set()) : undefined;
		if (found !== undefined) reportUnstorable(found, value!, analysis, report);
	};
	for (const { targets, values } of mayHold ? tree.all("assignment") : [])
		targets.forEach((each, index) => "object" in each && check(each.object, values[index]));
	for (const call of mayHold ? tree.named("insert").mapFiltered((node) => tree.callOf(node)) : [])
		if (call.args.size() > 1) check(call.args[0], call.args[call.args.size() - 1]);
	for (const opening of [...tree.named("GetProfileStore"), ...tree.named("New")]) {
		const [call, holder] = [tree.callOf(opening), unwrap(opening.object)];
		const isLibrary = "name" in holder && holder.name.find("^Profile")[0] !== undefined;
		const found =
			isLibrary && call?.args[1] !== undefined ? findUnstorable(call.args[1], analysis, new Set()) : undefined;
		if (found !== undefined) reportUnstorable(found, call!, analysis, report);
	}
}

export const storedValues: Rule = (analysis, report) => {
	const fail = (at: Node, message: string, fix: string) =>
		report(at, { ...asError("unstorable-value", message, fix), survivesPcall: true });
	for (const call of storeCallsIn(analysis)) {
		if ((stringOf(call.key)?.size() ?? 0) > MAX_KEY_CHARACTERS)
			fail(call.key, `A data store's key has at most ${MAX_KEY_CHARACTERS} characters.`, "Use a shorter key.");
		for (const [value, owner] of valuesWritten(call)) {
			const found = findUnstorable(value, owner, new Set());
			const inferred = owner.infer(value);
			const isNoNumber = inferred?.kind === "table" || (inferred?.kind === "value" && inferred.typeName === "string");
			if (found !== undefined) reportUnstorable(found, call.call, analysis, report);
			else if (call.isOrdered && isNoNumber)
				fail(
					call.call,
					"An ordered data store holds only whole numbers, so this save fails.",
					"Save one number here, and the rest in a plain data store.",
				);
		}
	}
	checkSavedTables(analysis, report);
};
