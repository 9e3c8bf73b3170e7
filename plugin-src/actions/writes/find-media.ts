// Looks up the sounds and images that an action asks for by description, before the action is prepared.
import type { ChildSpec, Json, Values } from "../../protocol/declaration";
import { STOPPED } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { ASSET_PROPERTIES, idsIn, PLACEHOLDER, toAssetAddress, toId } from "../../studio/assets/asset-ids";
import { asksForMusic, bestMatch, type Wanted } from "../../studio/assets/best-match";
import { idAt, isSameSlot, type MediaLog } from "../../studio/assets/media-log";
import type { MediaListing } from "../../studio/assets/media-search";
import { toLabel } from "../../studio/assets/store";
import type { Slot } from "../../studio/history/cell";
import { isInPlace } from "../../studio/place/services";
import { asList, field, hasOnly, sortedKeys } from "../../studio/values/json-shapes";
import { printJson } from "../../studio/values/print-json";
import { unquoted } from "../../studio/values/unquoted";
import { failWithAll } from "../targets";

const MAX_FINDS = 30;
const OUTAGE_SECONDS = 60;
const FORM = 'Write {"find": "a few words"}, and for music add "music": true.';
const NO_MATCH = "the Creator Store has no match that loads";

/** Takes the place of a `find` in an action. `planAssignments` writes its match, and notes where. */
export class Found {
	public match?: MediaListing;
	public whyNone?: string;
	public readonly slots: Slot[] = [];

	public constructor(public readonly wanted: Wanted) {}
}

interface HoldsValues {
	readonly properties?: Values;
	readonly variations?: Values;
	readonly children?: readonly ChildSpec[];
}

/** A copy of the action, with `convert` applied to each value of a property. */
function mapValues<Spec extends HoldsValues>(spec: Spec, convert: (name: string, value: Json) => Json): Spec {
	const each = (values: Values | undefined, map: typeof convert) => {
		const mapped: Record<string, Json> = { ...values };
		for (const name of sortedKeys(values)) if (mapped[name] !== undefined) mapped[name] = map(name, mapped[name]);
		return values && mapped;
	};
	return {
		...spec,
		properties: each(spec.properties, convert),
		variations: each(spec.variations, (name, list) => asList(list)?.map((value) => convert(name, value)) ?? list),
		children: spec.children?.map((child) => mapValues(child, convert)),
	};
}

/** Nothing if the value is no `find`. */
function readWanted(name: string, given: Json): Result<Wanted> | undefined {
	const holds = ASSET_PROPERTIES.get(name);
	const value = holds === undefined ? given : unquoted(given);
	const words = field(value, "find");
	if (words === undefined) return undefined;
	if (holds !== "audio" && holds !== "image")
		return fail(`${name} cannot take find, which is for a sound or an image, such as SoundId, Image or Texture.`);
	const [query, music] = [toLabel(words, ""), field(value, "music")];
	if (query === "") return fail(`${name}: find needs words. ${FORM}`);
	if (!hasOnly(value!, ["find", "music"]) || (music !== undefined && !typeIs(music, "boolean")))
		return fail(`${name}: find takes nothing else. ${FORM}`);
	return ok({ query, kind: holds === "image" ? holds : (music ?? asksForMusic(query)) === true ? "music" : "effect" });
}

function isSame(a: Wanted, b: Wanted): boolean {
	return a.kind === b.kind && a.query.lower() === b.query.lower();
}

export function whyNoMatch(outcome: Result<unknown>): string {
	return outcome.ok ? NO_MATCH : `the Creator Store search failed (${outcome.error})`;
}

function lookUp(found: Found, { outages }: MediaLog, isStopped: () => boolean): void {
	const service = found.wanted.kind === "image" ? "image" : "audio";
	const outage = outages.get(service);
	const isDown = outage !== undefined && os.clock() < outage.at + OUTAGE_SECONDS;
	const outcome = isDown ? fail(outage.cause) : bestMatch(found.wanted, isStopped);
	if (!outcome.ok && !isDown && !isStopped()) outages.set(service, { at: os.clock(), cause: outcome.error });
	found.match = outcome.ok ? outcome.value : undefined;
	found.whyNone = found.match === undefined ? whyNoMatch(outcome) : undefined;
}

/** The action with a `Found` for each `find`. One that has no match is no failure: the rest is still built. Yields. */
export function findMedia<Action extends object>(
	action: Action,
	log: MediaLog,
	isStopped: () => boolean,
): Result<{ action: Action; finds: readonly Found[] }> {
	const finds: Found[] = [];
	const errors: string[] = [];
	let isRewritten = false;
	const resolved = mapValues(action, (name, value) => {
		const wanted = readWanted(name, value);
		if (wanted?.ok === false) errors.push(wanted.error);
		if (wanted === undefined && typeIs(value, "string") && ASSET_PROPERTIES.has(name)) {
			const address = toAssetAddress(value) ?? value;
			isRewritten ||= address !== value;
			return address;
		}
		if (wanted?.ok !== true) return value;
		const same = finds.find((other) => isSame(other.wanted, wanted.value));
		return (same ?? finds[finds.push(new Found(wanted.value)) - 1]) as unknown as Json;
	});
	if (finds.size() > MAX_FINDS)
		errors.push(`One step can find ${MAX_FINDS} different sounds and images, and this one asks for ${finds.size()}.`);
	if (!errors.isEmpty()) return failWithAll(errors);
	for (const found of finds) {
		lookUp(found, log, isStopped);
		if (isStopped()) return fail(STOPPED);
	}
	return ok({ action: finds.isEmpty() && !isRewritten ? action : resolved, finds });
}

export function describeFound({ wanted, match, whyNone }: Found): string {
	const query = printJson(wanted.query);
	if (match === undefined) return `Nothing was set for ${query}: ${whyNone}.`;
	const length = match.seconds === undefined ? "" : `, ${math.ceil(match.seconds)} s`;
	return `For ${query}, found ${printJson(match.name)} by ${printJson(match.creator)} (${match.id}${length}).`;
}

/** Shorter numbers are everywhere, and count as ids only where they are written as one. */
const LONG_NUMBER = "%d%d%d%d%d+";

function noteNumbers(value: unknown, numbers: Set<string>, holdsAsset = false): void {
	if (typeIs(value, "table")) {
		for (const [key, inner] of pairs(value))
			noteNumbers(inner, numbers, typeIs(key, "string") ? ASSET_PROPERTIES.has(key) : holdsAsset);
	} else if (typeIs(value, "number")) {
		if (holdsAsset) numbers.add(toId(value));
	} else if (typeIs(value, "string")) {
		for (const [digits] of value.gmatch(holdsAsset ? "%d+" : LONG_NUMBER)) numbers.add(digits as string);
		for (const id of idsIn(value)) numbers.add(id);
		if (holdsAsset && toAssetAddress(value) === undefined) numbers.add(value);
		for (const [placeholder] of value.gmatch(PLACEHOLDER)) numbers.add(placeholder as string);
	}
}

/** Keeps what the checks and the card need to know of an action that has landed. */
export function logMedia({ picks, numbers }: MediaLog, action: object, finds: readonly Found[]): void {
	noteNumbers(action, numbers);
	for (const { wanted, match, whyNone, slots } of finds) {
		const landed = slots.filter(({ instance }) => isInPlace(instance));
		const objects = new Set(landed.map(({ instance }) => instance));
		const isTaken = (slot: Slot) => objects.has(slot.instance) && landed.some((other) => isSameSlot(slot, other));
		for (const other of picks) other.slots = other.slots.filter((slot) => !isTaken(slot));
		// Slots that were left empty keep a row of their own, also if the same words found something later.
		const pick =
			picks.find((other) => isSame(other, wanted) && other.matches[0]?.id === match?.id) ??
			picks[picks.push({ ...wanted, matches: match ? [match] : [], whyNone, slots: [] }) - 1];
		for (const slot of landed) pick.slots.push({ ...slot, held: idAt(slot) });
		if (match !== undefined) numbers.add(match.id);
	}
}
