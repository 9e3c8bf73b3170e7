// How scripts get DataStoreService and MarketplaceService: through the seam, or round it.
import type { Expression } from "../../luau/ast";
import { tokenize, type Token } from "../../luau/lexer";
import { visit } from "../../luau/visit";
import type { Pacer } from "../../std/pacer";
import type { AnyScript } from "../../studio/place/script-text";
import { findSeam, isSeamText, SEAM_NAME, SEAM_PARENT, type SeamService } from "../../studio/place/seam";
import { isGlobal, resolveAlias, treeOf } from "../tree";

const GETTERS = ["GetService", "getService", "service", "FindService"];
const CHILD_FINDERS = ["WaitForChild", "FindFirstChild"];

const mentions = (text: string, word: string) => text.find(word, 1, true)[0] !== undefined;

/** How many tokens, from `at`, get the service straight from `game`. */
function lengthOfUse(code: readonly Token[], at: number, service: SeamService): number | undefined {
	const textAt = (offset: number) => code[at + offset]?.text ?? "";
	const isName = (offset: number) => code[at + offset]?.kind === "string" && textAt(offset).sub(2, -2) === service;
	if (textAt(0).lower() !== "game" || textAt(-1) === "." || textAt(-1) === ":") return undefined;
	if (textAt(1) === ".") return textAt(2) === service ? 3 : undefined;
	if (textAt(1) === "[") return isName(2) && textAt(3) === "]" ? 4 : undefined;
	if (textAt(1) !== ":" || !GETTERS.includes(textAt(2))) return undefined;
	return isName(3) ? 4 : textAt(3) === "(" && isName(4) && textAt(5) === ")" ? 6 : undefined;
}

/** The text with `holder.Service` in place of each `game:GetService("Service")`. Its lines keep their numbers. */
export function rerouted(text: string, services: readonly SeamService[], holder: string, pace?: Pacer): string {
	if (!services.some((service) => mentions(text, service))) return text;
	const code = tokenize(text, pace).filter(({ kind }) => kind !== "comment");
	const pieces: string[] = [];
	let copied = 0;
	code.forEach((token, at) => {
		for (const service of token.kind === "name" ? services : []) {
			const length = lengthOfUse(code, at, service);
			if (length === undefined) continue;
			const last = code[at + length - 1];
			pieces.push(text.sub(copied + 1, token.start - 1), `${holder}.${service}`, "\n".rep(last.line - token.line));
			copied = last.start + last.text.size() - 1;
		}
	});
	return pieces.join("") + text.sub(copied + 1);
}

/** How a script reaches the seam. One in ReplicatedFirst starts before the seam has arrived. */
export function seamRequire(target: AnyScript): string {
	const child = target.FindFirstAncestorOfClass("ReplicatedFirst") ? `:WaitForChild("${SEAM_NAME}")` : `.${SEAM_NAME}`;
	return `require(game:GetService("${SEAM_PARENT}")${child})`;
}

export function isSeamRequire(expression: Expression): boolean {
	const call = resolveAlias(expression);
	if (call.kind !== "call" || call.args.size() !== 1) return false;
	let namesSeam = false;
	visit(resolveAlias(call.args[0]), (node) => {
		namesSeam ||=
			node.kind === "member" ? node.name === SEAM_NAME : node.kind === "string" && mentions(node.value, SEAM_NAME);
	});
	return namesSeam;
}

/** Whether anything that has the service's name may be the real service. A game's own module may have that name too. */
export function mayGetRealService(text: string, service: SeamService, pace: Pacer): boolean {
	if (!mentions(text, service)) return false;
	const tree = treeOf(text, pace);
	if (tree === undefined) return true;
	const isRequired = (node: Expression) => {
		const call = tree.parentOf(node);
		return call?.kind === "call" && isGlobal(call.callee, "require");
	};
	const byString = tree.all("string").some((node) => {
		if (node.value !== service) return false;
		const user = tree.parentOf(node);
		if (user?.kind === "index") return !isSeamRequire(user.object) && !isRequired(user);
		return user?.kind !== "methodCall" || !CHILD_FINDERS.includes(user.name) || isGlobal(user.object, "game");
	});
	const byMember = tree
		.named(service)
		.some((node) => !isSeamRequire(node.object) && !isRequired(node) && !tree.isAssigned(node));
	const globals = tree.globalsNamed(service);
	return byString || byMember || (!globals.isEmpty() && !globals.some((node) => tree.isAssigned(node)));
}

/** As in `for _, name in {"DataStore", "Run"} do game:GetService(name .. "Service") end`. */
function mayPutNameTogether(text: string, service: SeamService, pace: Pacer): boolean {
	const stem = service.gsub("Service$", "")[0];
	if (!mentions(text, stem) || !mentions(text, "etService")) return false;
	const tree = treeOf(text, pace);
	return (
		tree !== undefined &&
		tree.all("methodCall").some(({ name, args }) => GETTERS.includes(name) && args[0]?.kind !== "string") &&
		(tree.all("string").some(({ value }) => value === stem) || !tree.named(stem).isEmpty())
	);
}

/** Whether a script may get the real service during a test. Yields. */
export function getsRound(target: AnyScript, text: string, service: SeamService, pace: Pacer): boolean {
	if (mayPutNameTogether(text, service, pace) && !isSeamText(text)) return true;
	if (!mentions(text, service) || isSeamText(text)) return false;
	return target === findSeam() || mayGetRealService(text, service, pace);
}

/** The scripts that get round the seam, by name. Yields. */
export function bypassers(texts: ReadonlyMap<AnyScript, string>, service: SeamService, pace: Pacer): AnyScript[] {
	return [...texts]
		.filter(([target, text]) => {
			pace();
			return getsRound(target, text, service, pace);
		})
		.map(([target]) => target)
		.sort((a, b) => a.Name < b.Name);
}

export function usesSeam(text: string, service: SeamService): boolean {
	return mentions(text, SEAM_NAME) && mentions(text, service);
}

/** Whether a script has to do with a service, in any way. The seam itself does not count. */
export function usesService(text: string, service: SeamService): boolean {
	return mentions(text, service) && !isSeamText(text);
}
