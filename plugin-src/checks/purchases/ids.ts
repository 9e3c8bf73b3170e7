// The ids of passes and products that only hold the place of real ones. Entering those is the developer's job, and no bug.
import { analyse } from "../../analysis/analyse";
import type { Analysis } from "../../analysis/analysis";
import { definitionOf } from "../../analysis/definitions";
import { oncePerPlace, type PlaceView } from "../../analysis/place-view";
import { numberOf, stringOf, unwrap } from "../../analysis/tree";
import type { Expression, Node } from "../../luau/ast";
import type { AnyScript } from "../../studio/place/script-text";
import { asWarning, type Reported, type Rule } from "../rules/rule";

type Goods = "pass" | "product";

/** The methods whose second argument is an id. */
const TAKERS: readonly (readonly [string, Goods])[] = [
	["PromptGamePassPurchase", "pass"],
	["UserOwnsGamePassAsync", "pass"],
	["PromptProductPurchase", "product"],
];
const MAX_DEPTH = 4;

/** 0 or less, or what people type for an example: 1234567, 1111111. */
function isPlaceholder(id: number | undefined): boolean {
	if (id === undefined) return false;
	const digits = "%.0f".format(id);
	const isRun =
		["1234567890", "9876543210"].some((run) => run.sub(1, digits.size()) === digits) ||
		digits.gsub(digits.sub(1, 1), "")[0] === "";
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
	return (
		name.find("[%l_]I[dD]s?$")[0] !== undefined ||
		name.lower().find("%f[%a]ids?$")[0] !== undefined ||
		name.find("Gamepass$")[0] !== undefined
	);
}

function chore(goods: Goods, name: string | undefined): Reported {
	const what = `${name === undefined ? "This" : name} is not the id of a real ${goods} yet.`;
	const kind = goods === "pass" ? "pass" : "developer product";
	return {
		...asWarning(
			"placeholder-id",
			what,
			`Create the ${kind} in the Creator Hub, under Monetization, and enter its id here.`,
		),
		survivesPcall: true,
	};
}

/** The expressions that a script uses as the id of a pass or a product. */
function idsUsedIn({ tree }: Analysis): (readonly [Expression, Goods])[] {
	const ids: (readonly [Expression, Goods])[] = [];
	for (const [method, goods] of TAKERS)
		for (const access of tree.named(method)) {
			const user = tree.parentOf(access);
			// In `pcall(service.Method, service, player, id)` it comes fourth.
			const id = access.kind === "methodCall" ? access.args[1] : user?.kind === "call" ? user.args[3] : undefined;
			if (id !== undefined) ids.push([id, goods]);
		}
	for (const node of tree.named("ProductId")) {
		const user = tree.parentOf(node);
		if (user?.kind === "binary" && (user.operator === "==" || user.operator === "~="))
			ids.push([user.left === node ? user.right : user.left, "product"]);
		if (user?.kind !== "index" || user.object.kind !== "local") continue;
		// The keys of the table in which a receipt's product is looked up.
		const { declaration } = user.object;
		for (const { key } of declaration.value?.kind === "table" ? declaration.value.fields : [])
			if (key !== undefined) ids.push([key, "product"]);
		for (const use of tree.usesOf(declaration)) {
			const access = tree.accessOn(use);
			if (access?.kind === "index" && tree.isAssigned(access)) ids.push([access.key, "product"]);
		}
	}
	return ids;
}

/** The placeholders that any script uses as ids, by the script and line where they are written. */
const placeholdersInUse = oncePerPlace((place) => {
	const byScript = new Map<AnyScript, Map<string, readonly [Node, Reported]>>();
	for (const target of new Set([...place.scriptsWith("Purchase"), ...place.scriptsWith("UserOwnsGamePassAsync")])) {
		place.pace();
		const analysis = ["ProductId", ...TAKERS.map(([method]) => method)].some((word) => place.mentions(target, word))
			? analyse(target, place)
			: undefined;
		for (const [id, goods] of analysis === undefined ? [] : idsUsedIn(analysis)) {
			const [literal, owner] = definitionOf(id, analysis!);
			if (!isPlaceholder(numberOf(literal))) continue;
			const name = "name" in id ? id.name : undefined;
			const found = byScript.get(owner.target) ?? new Map<string, readonly [Node, Reported]>();
			byScript.set(owner.target, found.set(`${literal.line} ${name}`, [literal, chore(goods, name)]));
		}
	}
	return byScript;
});

/** The placeholders that only their names show to be ids, such as those in a table of passes. */
function findNamed({ tree }: Analysis): (readonly [Node, Reported])[] {
	const found: (readonly [Node, Reported])[] = [];
	/** `holder` names the table around it, and `outer` is what that is about. */
	const look = (
		name: string,
		value: Expression | undefined,
		holder: string,
		outer: Goods | undefined,
		depth: number,
	) => {
		const given = value && unwrap(value);
		const node = given?.kind === "call" && given.args[0]?.kind === "table" ? given.args[0] : given;
		const goods = goodsNamed(name) ?? outer;
		const isInList = goodsNamed(holder) !== undefined && holder.lower().sub(-1) === "s";
		if (node?.kind === "table" && depth < MAX_DEPTH)
			for (const field of node.fields) look(stringOf(field.key) ?? "", field.value, name, goods, depth + 1);
		else if (
			goods !== undefined &&
			(isIdName(name) || isInList) &&
			node?.kind !== "local" &&
			isPlaceholder(numberOf(node))
		)
			found.push([
				node!,
				chore(
					goods,
					name.size() > 2 ? name : holder === "" ? undefined : `The ${name === "" ? "id" : name} of ${holder}`,
				),
			]);
	};
	for (const { locals } of tree.all("declaration"))
		for (const each of locals) if (!each.reassigned) look(each.name, each.value, "", undefined, 0);
	const isAtTop = (node: Node) => tree.functionAround(node) === undefined;
	for (const { targets, values } of tree.all("assignment").filter(isAtTop))
		if (targets[0].kind === "member") look(targets[0].name, values[0], "", undefined, 0);
	for (const { values } of tree.all("return").filter(isAtTop)) look("", values[0], "", undefined, 0);
	return found;
}

export function mayHoldIds(text: string): boolean {
	return ["pass", "Pass", "PASS", "roduct", "RODUCT"].some((part) => text.find(part, 1, true)[0] !== undefined);
}

/** The scripts that may have a finding of this rule. */
export function scriptsWithIds(place: PlaceView): AnyScript[] {
	return place.scripts().filter((target) => {
		place.pace();
		return placeholdersInUse(place).has(target) || mayHoldIds(place.textOf(target));
	});
}

export const placeholderIds: Rule = (analysis, report) => {
	const { place, target } = analysis;
	const used = [...(placeholdersInUse(place).get(target) ?? new Map<string, readonly [Node, Reported]>())].map(
		([, found]) => found,
	);
	const named = mayHoldIds(place.textOf(target)) ? findNamed(analysis) : [];
	const onLine = (found: typeof used, { line }: Node) => found.filter(([node]) => node.line === line).size();
	for (const [node, fault] of named) report(node, fault);
	for (const [node, fault] of used) if (onLine(named, node) < onLine(used, node)) report(node, fault);
};
