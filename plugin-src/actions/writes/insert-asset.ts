import type { ActionOf } from "../../protocol/actions";
import type { Json } from "../../protocol/declaration";
import { createPacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { allOfClass } from "../../studio/assets/contents";
import { defaultParent, layOut, type Layout } from "../../studio/assets/placement";
import { startSearch } from "../../studio/assets/search";
import { lookUpAsset } from "../../studio/assets/store";
import type { Transaction } from "../../studio/history/transaction";
import { checkName } from "../../studio/place/properties";
import { resolve } from "../../studio/place/resolve";
import { isScript, type AnyScript } from "../../studio/place/script-text";
import { bottomOf, sizeOf } from "../../studio/space/shape";
import { boundsOf } from "../../studio/space/solid";
import { vector3 } from "../../studio/values/geometry";
import { asList, convertAll } from "../../studio/values/json-shapes";
import { unquoted } from "../../studio/values/unquoted";
import { AssetOffer, type ChosenAsset } from "../asset-offer";
import { objectsData } from "../data";
import type { ActionContext, Intent, Preparation } from "../handler";
import { listTargets } from "../targets";
import { summariseInsert, type InsertSummary } from "./insert-summary";
import { moveNew, readPlace, type Placer } from "./place";

type Insert = ActionOf<"insert_asset">;

const MAX_COPIES = 100;
const MAX_DISTANCE = 1e6;

interface InsertOptions {
	readonly name?: string;
	readonly parent?: Instance;
	readonly positions: readonly Vector3[];
	readonly copies: number;
	readonly placer?: Placer;
}

/** Reads a list of positions, or a single one. */
function readPositions(given: Json | undefined): Result<Vector3[]> {
	if (given === undefined) return ok([]);
	const json = unquoted(given);
	const single = vector3.decode(json);
	const positions = single === undefined ? convertAll(asList(json), vector3.decode) : [single];
	const isUsable = positions !== undefined && positions.every((position) => position.Magnitude < MAX_DISTANCE);
	return isUsable ? ok(positions) : fail("positions takes [[x,y,z],...], within a million studs of the origin.");
}

function numbered(name: string, number: number): string {
	return name.gsub("{n}", tostring(number))[0];
}

function readOptions(action: Insert, { pace }: ActionContext): Result<InsertOptions> {
	const positions = readPositions(action.positions);
	if (!positions.ok) return positions;
	const given = positions.value.size();
	const copies = given > 1 ? given : (action.count ?? 1);
	if (copies < 1 || copies > MAX_COPIES) return fail(`One step inserts from 1 to ${MAX_COPIES} copies.`);
	if (copies !== (action.count ?? copies)) return fail(`count is ${action.count}, but there are ${given} positions.`);
	const name = checkName(numbered(action.name ?? "", copies));
	if (!name.ok) return name;
	const placer = readPlace(action.place, [], copies, pace);
	if (!placer.ok) return placer;
	const parent = action.parent === undefined ? ok(undefined) : resolve(action.parent, pace);
	if (!parent.ok) return parent;
	return ok({ name: action.name, parent: parent.value, positions: positions.value, copies, placer: placer.value });
}

function makeOffer({ query, assetId }: Insert, copies: number, context: ActionContext): Result<AssetOffer> {
	if (assetId !== undefined) {
		const listing = lookUpAsset(assetId, context.isStopped);
		return listing.ok ? ok(new AssetOffer([listing.value], copies, context)) : listing;
	}
	const search = startSearch(query!, context.isStopped);
	return search.ok ? ok(new AssetOffer(search.value.listings, copies, context, search.value)) : search;
}

function scriptTexts(root: Instance): Map<AnyScript, string> {
	const scripts = allOfClass([root], "Instance").filter(isScript);
	return new Map(scripts.map((target) => [target, toLf(target.Source)] as const));
}

function addCopies(transaction: Transaction, chosen: ChosenAsset, options: InsertOptions) {
	const pause = createPacer();
	const parent = options.parent ?? defaultParent(chosen.template);
	const box = boundsOf([chosen.template], pause);
	const layout = box && layOut(sizeOf(box), options.positions, options.copies, pause);
	const copies: Instance[] = [];
	for (const index of $range(0, options.copies - 1)) {
		pause();
		const copy = chosen.template.Clone();
		if (options.name !== undefined) copy.Name = numbered(options.name, index + 1);
		if (box && layout) moveNew(copy, layout.spots[index].position.sub(bottomOf(box)));
		const added = transaction.add(copy, parent, scriptTexts(copy));
		if (!added.ok) return added;
		const placed = box && options.placer?.(copy, index, moveNew);
		if (placed?.ok === false) return placed;
		copies.push(copy);
	}
	const laidOut: Layout | undefined = layout && options.placer ? { spots: [], near: "position" } : layout;
	return ok({ copies, summary: summariseInsert(chosen, options.copies, parent, laidOut) });
}

/** The template stands for every copy. They differ only in position and in the number in their names. */
function insertIntents({ template }: ChosenAsset, { name, parent }: InsertOptions): Intent[] {
	const texts = scriptTexts(template);
	return [
		{ kind: "add", instance: template, parent: parent ?? defaultParent(template), texts, isScanned: true },
		{
			kind: "property",
			instance: template,
			name: "Name",
			value: name === undefined ? template.Name : numbered(name, 1),
		},
	];
}

export function insertAsset(action: Insert, context: ActionContext): Preparation {
	const options = readOptions(action, context);
	if (!options.ok) return options;
	const offered = makeOffer(action, options.value.copies, context);
	if (!offered.ok) return offered;
	const offer = offered.value;
	let summary: InsertSummary;
	return ok({
		approvals: [{ kind: "asset", offer }],
		intents: () => (offer.chosen === undefined ? [] : insertIntents(offer.chosen, options.value)),
		apply: (transaction) => {
			if (offer.chosen === undefined) return fail("The developer has not picked a model.");
			const added = addCopies(transaction, offer.chosen, options.value);
			if (!added.ok) return added;
			summary = added.value.summary;
			const { copies } = added.value;
			return ok({ report: `Created ${listTargets(copies)}. ${summary.text}`, data: () => objectsData(copies) });
		},
		landed: () => offer.chosen?.onInserted?.(summary.text, summary.isWarning),
	});
}
