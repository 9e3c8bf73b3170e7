// Where the parts of an interface are and what they say, so that the model needs no read to change it or to match it.
import { termsIn } from "../../analysis/search/terms";
import { INTERFACE_CUES } from "../../protocol/guides";
import type { Pacer } from "../../std/pacer";
import { quietly } from "../../std/result";
import { shortened } from "../../std/wording";
import { changedProperties } from "../../studio/place/changed-properties";
import { encodeProperty } from "../../studio/place/properties";
import { serviceNamed } from "../../studio/place/services";
import { printJson } from "../../studio/values/print-json";
import { defuse } from "../data-block";
import { cueTest } from "../guides";
import type { ContextBuilder } from "./context-builder";
import { upperLevels, wordsOf } from "./named-objects";
import type { Folding } from "./outline-tree";

const HEADING = "Interfaces, with the main properties that are not at their defaults (+ has unlisted children):";
/** Of the room that is left, and at most. */
const [SHARE, MAX_BYTES] = [0.2, 4000];
/** In less room than this, the place's names and code come first. */
const MIN_ROOM_BYTES = 6000;
const MAX_VALUE_BYTES = 120;

const SHOWN: ReadonlySet<string> = new Set(
	[
		"Enabled ResetOnSpawn ScreenInsets DisplayOrder Visible Position Size AnchorPoint AutomaticSize LayoutOrder ZIndex",
		"BackgroundColor3 BackgroundTransparency ClipsDescendants Text TextColor3 TextSize TextScaled TextWrapped Font",
		"CanvasSize AutomaticCanvasSize FillDirection HorizontalAlignment VerticalAlignment SortOrder Padding CellSize",
		"CellPadding PaddingLeft PaddingTop PaddingRight PaddingBottom Scale MinSize MaxSize AspectRatio CornerRadius",
	]
		.join(" ")
		.split(" "),
);

const isFolder = (object: Instance) => object.IsA("Folder");
const isPartOfGui = (object: Instance) => object.IsA("GuiBase2d") || object.IsA("UIBase") || isFolder(object);

interface Row {
	readonly object: Instance;
	readonly depth: number;
	readonly text: string;
	readonly below: Row[];
	hasUnlisted?: boolean;
}

function toRow(object: Instance, name: string, depth: number, { address }: ContextBuilder): Row {
	const values = changedProperties(object, SHOWN).mapFiltered(({ property, value }) => {
		const json = quietly(() => encodeProperty(value, address, false));
		return json === undefined ? undefined : ` ${property.name}=${shortened(printJson(json), MAX_VALUE_BYTES)}`;
	});
	return { object, depth, text: `${" ".rep(depth)}${name} (${object.ClassName})${values.join("")}`, below: [] };
}

function printRow({ text, below, hasUnlisted }: Row): string {
	return [hasUnlisted === true ? `${text} +` : text, ...below.map(printRow)].join("\n");
}

/** The roots and what is inside them, level by level, for as long as it fits. Yields. */
function describe(roots: readonly Instance[], builder: ContextBuilder, folding: Folding, pace: Pacer): string {
	let room = math.min(builder.room * SHARE, MAX_BYTES) - HEADING.size();
	const rows: Row[] = [];
	const add = (object: Instance, name: () => string, depth: number) => {
		pace();
		const row = room > 0 ? toRow(object, name(), depth, builder) : undefined;
		room -= defuse(row?.text ?? "").size() + 3;
		return room > 0 && rows.push(row!) > 0 ? row : undefined;
	};
	const tops = roots.mapFiltered((root) => add(root, () => builder.address(root), 0));
	let index = 0;
	while (index < rows.size()) {
		const row = rows[index++];
		const children = folding.fold(row.object).filter(({ instance }) => isPartOfGui(instance));
		for (const { instance, label } of children) {
			const child = add(instance, label, row.depth + 1);
			if (child === undefined) row.hasUnlisted = true;
			else row.below.push(child);
		}
	}
	return tops.isEmpty() ? "" : [HEADING, ...tops.map(printRow)].join("\n");
}

/**
 * Adds the interfaces that share a word with the request, by their own names or their parts', and the signs on `named`
 * objects. A request about interfaces gets the others too. Yields.
 */
export function addInterfaces(
	builder: ContextBuilder,
	request: string,
	named: readonly Instance[],
	folding: Folding,
	pace: Pacer,
): void {
	if (builder.room < MIN_ROOM_BYTES) return;
	const wanted = termsIn(request);
	const sharesWord = (object: Instance) => [...termsIn(wordsOf(object))].some((term) => wanted.has(term));
	// Scripts clone their templates from ReplicatedStorage.
	const homes = ["StarterGui", "ReplicatedStorage"].mapFiltered(serviceNamed);
	const all = upperLevels(homes, isFolder, folding, pace).filter(
		(object) => object.IsA("ScreenGui") || object.IsA("GuiObject"),
	);
	const parts = upperLevels(all, isPartOfGui, folding, pace).filter((each) => isPartOfGui(each) && sharesWord(each));
	const meant = all.filter((gui) => sharesWord(gui) || parts.some((part) => part.IsDescendantOf(gui)));
	const others = cueTest(request)(INTERFACE_CUES) ? all.filter((gui) => !meant.includes(gui)) : [];
	const signs = named.mapFiltered((object) => object.FindFirstChildWhichIsA("LayerCollector", true));
	const roots = [...signs, ...meant, ...others].filter((gui, index, list) => list.indexOf(gui) === index);
	builder.add(describe(roots, builder, folding, pace));
}
