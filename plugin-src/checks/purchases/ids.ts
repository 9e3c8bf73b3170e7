// The ids of passes and products that only hold the place of real ones. Entering those is the developer's job, and no bug.
import type { Analysis } from "../../analysis/analysis";
import { shapeOf } from "../../analysis/inference/tables";
import { numberOf, resolveAlias, stringOf, unwrap } from "../../analysis/tree";
import type { Expression, Node } from "../../luau/ast";
import { asWarning, type Reported, type Rule } from "../rules/rule";

type Goods = "pass" | "product";

/** The methods whose second argument is an id. */
const TAKERS: readonly (readonly [string, Goods])[] = [
	["PromptGamePassPurchase", "pass"],
	["UserOwnsGamePassAsync", "pass"],
	["PromptProductPurchase", "product"],
];
const MAX_DEPTH = 3;

/** 0 or less, or what people type for an example: 1234567, 1111111. */
function isPlaceholder(id: number | undefined): boolean {
	if (id === undefined) return false;
	const digits = "%.0f".format(id);
	const isRun = ["1234567890", "9876543210"].some((run) => run.sub(1, digits.size()) === digits) || digits.gsub(digits.sub(1, 1), "")[0] === "";
	return id <= 0 || (digits.size() >= 5 && isRun);
}

/** What a name such as `VIP_PASS_ID` or `products` is about. */
function goodsNamed(name: string): Goods | undefined {
	const words = name.gsub("(%l)(%u)", "%1 %2")[0].lower();
	const has = (word: string) => words.find(`%f[%a]${word}%f[%A]`)[0] !== undefined;
	if (["pass", "passes", "gamepass", "gamepasses", "passid", "gamepassid"].some(has)) return "pass";
	return ["product", "products", "productid", "devproducts"].some(has) ? "product" : undefined;
}

function isIdName(name: string): boolean {
	return name.find("[%l_]I[dD]s?$")[0] !== undefined || name.lower().find("%f[%a]ids?$")[0] !== undefined || name.find("Gamepass$")[0] !== undefined;
}

function chore(goods: Goods, name: string | undefined): Reported {
	const what = `${name === undefined ? "This" : name} is not the id of a real ${goods} yet.`;
	const kind = goods === "pass" ? "pass" : "developer product";
	return { ...asWarning("placeholder-id", what, `Create the ${kind} in the Creator Hub, under Monetization, and enter its id here.`), survivesPcall: true };
}

/** The literal that an id comes from, if that is in this script. */
function literalOf(given: Expression, analysis: Analysis): Expression | undefined {
	const node = resolveAlias(given);
	const holder = node.kind === "member" ? analysis.infer(node.object) : undefined;
	if (holder?.kind !== "table" || holder.owner.tree !== analysis.tree || node.kind !== "member") return node;
	const values = shapeOf(holder.node, analysis.tree).fields.get(node.name);
	return values?.size() === 1 ? unwrap(values[0]) : undefined;
}

export function mayHoldIds(text: string): boolean {
	return ["pass", "Pass", "PASS", "roduct", "RODUCT"].some((part) => text.find(part, 1, true)[0] !== undefined);
}

export const placeholderIds: Rule = (analysis, report) => {
	const { tree, place, target } = analysis;
	if (!mayHoldIds(place.textOf(target))) return;
	const found = new Map<Node, Reported>();
	/** `outer` is what the tables around it are about, and `label` the nearest name that says which one it is. */
	const look = (name: string, value: Expression | undefined, outer: Goods | undefined, label: string, depth: number) => {
		const [node, goods] = [value && unwrap(value), goodsNamed(name) ?? outer];
		const isId = isIdName(name) || (depth === 1 && outer !== undefined && goodsNamed(name) === undefined && isIdHolder(label));
		const title = goodsNamed(name) === undefined && label !== "" ? `${label}.${name}` : name;
		if (node?.kind === "number" || node?.kind === "unary") {
			if (goods !== undefined && isId && isPlaceholder(numberOf(node))) found.set(node, chore(goods, title));
		} else if (node?.kind === "table" && depth < MAX_DEPTH)
			for (const { key, value: inner } of node.fields) {
				if (goods !== undefined && key?.kind !== "local" && key !== undefined && isPlaceholder(numberOf(key))) found.set(key, chore(goods, undefined));
				else look(stringOf(key) ?? "", inner, goods, name === "" ? label : name, goodsNamed(name) === undefined ? depth + 1 : 1);
			}
	};
	const isIdHolder = (name: string) => isIdName(name) || name.lower().find("s$")[0] !== undefined;
	for (const { locals } of tree.all("declaration"))
		for (const each of locals) if (!each.reassigned && each.value !== undefined) look(each.name, each.value, undefined, "", 0);
	for (const { targets, values } of tree.all("assignment"))
		if (targets[0].kind === "member" && tree.functionAround(values[0]) === undefined) look(targets[0].name, values[0], undefined, "", 0);
	for (const { values } of tree.all("return")) if (values[0]?.kind === "table" && tree.functionAround(values[0]) === undefined) look("", values[0], undefined, "", 0);

	const use = (id: Expression | undefined, goods: Goods) => {
		const literal = id && literalOf(id, analysis);
		if (literal !== undefined && !found.has(literal) && isPlaceholder(numberOf(literal))) found.set(literal, chore(goods, id!.kind === "local" || id!.kind === "member" ? id!.name : undefined));
	};
	for (const [method, goods] of TAKERS) for (const call of tree.named(method)) if (call.kind === "methodCall") use(call.args[1], goods);
	for (const node of tree.named("ProductId")) {
		const test = tree.parentOf(node);
		if (test?.kind === "binary" && test.operator === "==" && test.right.kind !== "number") use(test.right, "product");
	}
	for (const [node, fault] of found) report(node, fault);
};
