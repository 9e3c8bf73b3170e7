// The save that a kept test left. It is a value inside the test's module, and not part of its text, which a rename
// across all scripts would rewrite too.
import { t } from "@rbxts/t";
import type { Pacer } from "../../std/pacer";
import type { Cell } from "../../studio/history/cell";
import { decodeJson } from "../../studio/host/json";
import { holdsTests, keptTestModules } from "../../studio/place/kept-tests";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import { SEAM_NAME } from "../../studio/place/seam";
import { placeServices } from "../../studio/place/services";
import type { Save } from "../../studio/playtest/report";
import { scriptsIn } from "../place-view";
import { gameScripts } from "../scenarios/involved";
import { wordsIn } from "./losses";

export const SAVE_NAME = "Save";

/** What shows that a script loads or saves, itself or through a library. */
const SAVING_WORDS = ["DataStore", "GetAsync", "SetAsync", "UpdateAsync", "Profile"];

const isSave = t.interface({
	players: t.array(
		t.interface({
			userId: t.number,
			name: t.string,
			numbers: t.array(t.interface({ name: t.string, value: t.number })),
		}),
	),
	entries: t.array(
		t.interface({ store: t.string, scope: t.string, isOrdered: t.boolean, key: t.string, value: t.any }),
	),
	owned: t.array(t.interface({ player: t.integer, kind: t.string })),
	receipts: t.array(
		t.interface({ player: t.integer, productId: t.number, purchaseId: t.string, isGranted: t.boolean }),
	),
	words: t.optional(t.array(t.string)),
	scripts: t.optional(t.string),
});

function parseSave(json: string): Save | undefined {
	const save = decodeJson(json);
	return isSave(save) ? save : undefined;
}

export function saveHolderOf(module: Instance): StringValue | undefined {
	const holder = module.FindFirstChild(SAVE_NAME);
	return holder?.IsA("StringValue") ? holder : undefined;
}

export function saveOf(module: Instance): Save | undefined {
	return parseSave(saveHolderOf(module)?.Value ?? "");
}

function countWord(word: string, text: string): number {
	return text.find(word, 1, true)[0] === undefined
		? 0
		: text.gsub(`%f[%w_]${word.gsub("%p", "%%%0")[0]}%f[^%w_]`, "")[1];
}

/** Gives a test of whether the game has a word: in a script, or as an object's name. That test yields. */
export function wordTest(texts: ReadonlyMap<AnyScript, string>, pace: Pacer): (word: string) => boolean {
	return (word) => {
		for (const [, text] of texts) {
			pace();
			if (countWord(word, text) > 0) return true;
		}
		return placeServices().some((service) => {
			pace();
			const found = service.FindFirstChild(word, true);
			return found !== undefined && !holdsTests(found);
		});
	};
}

function savesOrLoads(text: string): boolean {
	return SAVING_WORDS.some((word) => text.find(word, 1, true)[0] !== undefined);
}

/** Whether a script that saves names a changed module or value, from which it may take a store's name or a default. */
function touchesSettings(cells: readonly Cell[], pace: Pacer): boolean {
	const names = cells
		.filter(({ instance }) => (instance.IsA("ModuleScript") || instance.IsA("ValueBase")) && !holdsTests(instance))
		.map(({ instance }) => instance.Name)
		.filter((name) => name !== "" && name !== SEAM_NAME);
	if (names.isEmpty()) return false;
	return [...gameScripts(pace)].some(([, text]) => {
		pace();
		return savesOrLoads(text) && names.some((name) => countWord(name, text) > 0);
	});
}

function touchesSave(cell: Cell, words: readonly string[], pace: Pacer): boolean {
	const { instance, kind, name, before } = cell;
	const differs = (old: string, now: string) =>
		savesOrLoads(`${old}${now}`) || words.some((word) => countWord(word, old) !== countWord(word, now));
	if (holdsTests(instance)) return false;
	if (kind === "source") return differs(before as string, readText(instance as AnyScript));
	if (name === "Name" && words.includes(before as string)) return true;
	if (kind !== "parent") return isScript(instance) && differs(readText(instance), "");
	const holdsWord = () =>
		words.some((word) => instance.Name === word || instance.FindFirstChild(word, true) !== undefined);
	return (before !== undefined && holdsWord()) || scriptsIn(instance, pace).some((each) => differs(readText(each), ""));
}

/** The kept tests whose old saves these changes may have to do with. Yields. */
export function testsWithSavesAt(cells: readonly Cell[], pace: Pacer): ModuleScript[] {
	const modules = keptTestModules().filter((module) => saveHolderOf(module) !== undefined);
	if (modules.isEmpty() || touchesSettings(cells, pace)) return modules;
	return modules.filter((module) => {
		const save = saveOf(module);
		if (save === undefined) return !cells.isEmpty();
		const words = [...wordsIn(save), ...save.entries.map(({ store }) => store).filter((store) => store !== "")];
		return cells.some((cell) => {
			pace();
			return touchesSave(cell, words, pace);
		});
	});
}
