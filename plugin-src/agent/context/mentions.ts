import type { Pacer } from "../../std/pacer";
import { trimEnd } from "../../std/trim";
import { parseAddress, type Segment } from "../../studio/place/address-syntax";
import { lookUp } from "../../studio/place/resolve";
import { isInPlace, placeServices } from "../../studio/place/services";
import { walk } from "../../studio/place/walk";
import type { PickedObject } from "./focus";

const MAX_MENTIONS = 12;

/** What follows an `@`, and every object that it can mean. */
export interface Mention {
	readonly text: string;
	readonly objects: Instance[];
}

/** Reads up to white space that is outside `["a name"]`, and drops the sentence's punctuation. */
function readMention(request: string, start: number): string {
	let text = "";
	for (;;) {
		const position = start + text.size();
		const piece = request.match('^%[".-"%]', position)[0] ?? request.match("^[^%s@`]", position)[0];
		if (piece === undefined) break;
		text += piece as string;
	}
	return trimEnd(text, `[.,:;!?)"']`).gsub("'s$", "")[0];
}

/** The longest pick whose text stands at `start`, and is not the beginning of a longer name. */
function pickAt(request: string, start: number, picks: readonly PickedObject[]): PickedObject | undefined {
	const fitting = picks.filter(({ text }) => {
		const stop = start + text.size();
		return request.sub(start, stop - 1) === text && request.find("^%.?[%w_]", stop)[0] === undefined;
	});
	return fitting.sort((a, b) => a.text.size() > b.text.size())[0];
}

function endsWith(instance: Instance, segments: readonly Segment[]): boolean {
	let ancestor: Instance | undefined = instance;
	for (let index = segments.size() - 1; index >= 0; index--) {
		if (ancestor?.Name.lower() !== segments[index].name.lower()) return false;
		ancestor = ancestor.Parent;
	}
	return true;
}

/** A request's `@Name`, `@Parent.Name` and `@A.Whole.Address`. Names match in any case and at any depth. One that was picked means that object alone. */
export function findMentions(request: string, pace: Pacer, picks: readonly PickedObject[] = []): Mention[] {
	const mentions: Mention[] = [];
	const searches: { segments: Segment[]; objects: Instance[] }[] = [];
	const lastNames = new Set<string>();
	for (const [start] of request.gmatch("%f[%w@]@()")) {
		const pick = pickAt(request, start as number, picks);
		if (pick !== undefined) {
			if (!mentions.some((other) => other.text === pick.text))
				mentions.push({ text: pick.text, objects: [pick.instance].filter(isInPlace) });
			continue;
		}
		if (mentions.size() >= MAX_MENTIONS + picks.size()) continue;
		const text = readMention(request, start as number);
		const segments = parseAddress(text);
		if (!segments.ok || mentions.some((other) => other.text === text)) continue;
		const found = lookUp(text, pace);
		const objects = found === undefined ? [] : [found];
		if (found === undefined) {
			searches.push({ segments: segments.value, objects });
			lastNames.add(segments.value[segments.value.size() - 1].name.lower());
		}
		mentions.push({ text, objects });
	}
	if (searches.isEmpty()) return mentions;
	walk(placeServices(), pace, (instance) => {
		if (!lastNames.has(instance.Name.lower())) return;
		for (const { segments, objects } of searches) if (endsWith(instance, segments)) objects.push(instance);
	});
	return mentions;
}
