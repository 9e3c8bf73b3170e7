import { describeObject } from "../../actions/reads/inspect";
import { listTargets } from "../../actions/targets";
import { sizeOfCode, type Source } from "../../analysis/search/code-index";
import type { Pacer } from "../../std/pacer";
import { truncate } from "../../std/text";
import { createAddresser } from "../../studio/place/address";
import { addressOfGroup } from "../../studio/place/groups";
import { scriptsAndRemotes } from "../../studio/place/place-index";
import { isScript } from "../../studio/place/script-text";
import type { Attachment } from "../conversation";
import { asData } from "../data-block";
import { CodeChoice, type Recent } from "./code-choice";
import { moduleMap, nearCopies, signatures } from "./code-map";
import { ContextBuilder } from "./context-builder";
import { Excerpts } from "./excerpts";
import { mentionedIn, NO_FOCUS, type Focus } from "./focus";
import { addInterfaces } from "./interfaces";
import { findMentions } from "./mentions";
import { outline } from "./outline";
import { Folding } from "./outline-tree";
import type { PlaceCache } from "./place-cache";
import { addSurroundings, spatialSummary } from "./spatial-summary";
import { addSubject, type Subject } from "./subject";
import { teamRules } from "./team-rules";

const MAX_OBJECTS_DESCRIBED = 4;
const OBJECT_BYTES = 900;
const MAX_LISTED = 40;
const HEADING_BYTES = 100;
/** The tags around two blocks of data, and the words that introduce the place. */
const FRAME_BYTES = 80;

/** Shares of whatever room is left at the time. */
const SHARE = {
	list: 0.15,
	object: 0.15,
	maps: 0.18,
	wholeOutline: 0.85,
	modules: 0.4,
	usualOutline: 0.16,
	signatures: 0.04,
};
const MIN_MAPPED_CODE_BYTES = 20_000;
const MIN_MAPS_BYTES = 2500;
const MAX_MODULE_MAP_BYTES = 4000;
const USUAL_OUTLINE_BYTES = 4000;
const MAX_OUTLINE_BYTES = 19_000;

/** As many whole addresses as fit, and a count of the rest. */
function list(builder: ContextBuilder, objects: readonly Instance[], pace: Pacer): string {
	let most = MAX_LISTED;
	for (;;) {
		const text = listTargets(objects, pace, most);
		if (most === 1 || text.size() <= builder.room * SHARE.list) return text;
		most = math.floor(most / 2);
	}
}

/** "90 Part, 10 Model". A property that one class lacks cannot be set on them all. */
function countClasses(objects: readonly Instance[]): string {
	const counts = new Map<string, number>();
	for (const { ClassName } of objects) counts.set(ClassName, (counts.get(ClassName) ?? 0) + 1);
	return truncate(
		[...counts]
			.map(([name, count]) => `${count} ${name}`)
			.sort()
			.join(", "),
		HEADING_BYTES * 2,
	);
}

/** Says what the message points at, and gives those objects. */
function addFocus(builder: ContextBuilder, request: string, focus: Focus, pace: Pacer): Instance[] {
	const { selection, open, code } = focus;
	const mentioned = mentionedIn(focus);
	const mentions = findMentions(request, pace, focus.picks);
	const lines: string[] = [];
	if (selection !== undefined)
		lines.push(selection.isEmpty() ? "Nothing is selected." : `Selected: ${list(builder, selection, pace)}.`);
	if (selection !== undefined && selection.size() > 1)
		lines.push(
			`As a path, ${addressOfGroup(selection)} is all of them (${countClasses(selection)}). So is Selection:Get() in run_code.`,
		);
	if (!mentioned.isEmpty()) lines.push(`Attached to the message: ${list(builder, mentioned, pace)}.`);
	if (open !== undefined) lines.push(`Open in the editor: ${builder.address(open)}.`);
	if (code !== undefined) lines.push(`Selected there: lines ${code.startLine}-${code.endLine}.`);
	builder.add(lines.join("\n"));
	for (const { text, objects } of mentions) {
		builder.add(
			objects.isEmpty() ? `@${text} names nothing in the place.` : `@${text} is ${list(builder, objects, pace)}.`,
		);
	}
	builder.add(spatialSummary(selection ?? [], builder, pace));
	for (const { objects } of mentions) for (const object of objects.move(0, 2, 0, [])) mentioned.push(object);
	return [...mentioned, ...(open === undefined ? [] : [open]), ...(selection ?? [])];
}

function addObjects(builder: ContextBuilder, pointedAt: readonly Instance[], pace: Pacer): void {
	const described: Instance[] = [];
	for (const object of pointedAt) {
		if (described.size() === MAX_OBJECTS_DESCRIBED) return;
		if (isScript(object) || described.includes(object)) continue;
		described.push(object);
		const maxBytes = math.min(OBJECT_BYTES, builder.room * SHARE.object);
		const { text } = describeObject(object, pace).shorten(maxBytes);
		if (text.size() <= maxBytes) builder.add(text.gsub('ask again with ("skip": %d+%.)$', "inspect it with %1")[0]);
	}
}

/** What a request or a message is about. */
export interface Topic {
	readonly text: string;
	readonly focus?: Focus;
	/** The errors that go with it, and their scripts. */
	readonly errors?: string;
	readonly atFault?: readonly Instance[];
	readonly subject?: Subject;
	readonly recent?: Recent;
}

/** Says what the topic points at, and starts the choice of code with its scripts. */
function addTopic(builder: ContextBuilder, topic: Topic, cache: PlaceCache, sources: readonly Source[], pace: Pacer) {
	const { text, errors = "", atFault = [], recent } = topic;
	const pointedAt = [...atFault, ...addFocus(builder, text, topic.focus ?? NO_FOCUS, pace)];
	addObjects(builder, pointedAt, pace);
	const excerpts = new Excerpts(builder, pace);
	const choice = new CodeChoice(
		{ text, errors, pointedAt, code: topic.focus?.code, recent },
		sources,
		cache.code.vocabulary,
		excerpts,
		pace,
	);
	return { excerpts, choice, pointedAt };
}

/** What the model would otherwise have to ask for, in at most `maxBytes`. Yields. */
export function buildContext(
	topic: Topic,
	maxBytes: number,
	pace: Pacer,
	cache: PlaceCache,
	sources = cache.code.update(pace),
): Attachment {
	const folding = new Folding(scriptsAndRemotes(pace), pace, cache.outline);
	const address = createAddresser(pace, (parent, name) => folding.isShared(parent, name));
	const builder = new ContextBuilder(maxBytes - FRAME_BYTES, address);
	const rules = teamRules(builder, pace);
	if (topic.subject !== undefined) addSubject(builder, topic.subject, pace);
	const { excerpts, choice, pointedAt } = addTopic(builder, topic, cache, sources, pace);
	// A command about one script builds nothing in the world.
	if (topic.subject === undefined) {
		const measured = addSurroundings(builder, topic.text, pointedAt, folding, pace);
		addInterfaces(builder, topic.text, measured, folding, pace);
	}

	// Code chooses first, but must leave room for the maps. What those do not need goes back to it.
	const { room } = builder;
	const isLarge = sizeOfCode(sources) > MIN_MAPPED_CODE_BYTES;
	// In a small window, a small place's names can all be listed, where a large one's cannot.
	const forCode =
		room -
		math.max(room * SHARE.maps, math.min(room * (isLarge ? 2 * SHARE.maps : SHARE.wholeOutline), MIN_MAPS_BYTES));
	choice.addPointed(forCode);
	choice.addNear(forCode);
	choice.addRanked(forCode);
	const forSignatures = math.max((room - MIN_MAPS_BYTES) * SHARE.signatures, 0);
	const left = () => builder.room - excerpts.bytes - forSignatures;
	// Where room is short, the names of the scripts matter more than the modules' functions.
	const forModules = math.clamp((left() - MIN_MAPS_BYTES / 2) * SHARE.modules, 0, MAX_MODULE_MAP_BYTES);
	const essentialBytes = math.min(left() - (isLarge ? forModules : 0), MAX_OUTLINE_BYTES);
	const usualBytes = math.min(room * SHARE.usualOutline, USUAL_OUTLINE_BYTES, essentialBytes / 1.5);
	builder.add(outline({ essentialBytes, usualBytes }, folding, pace));
	if (isLarge) builder.add(moduleMap(sources, excerpts, address, forModules, pace));
	choice.addRanked(builder.room - forSignatures);
	if (isLarge) choice.addUsed(builder.room - forSignatures);
	choice.addPadding(builder.room - forSignatures);
	excerpts.write();
	builder.add(nearCopies(choice.leftOut, excerpts, address, builder.room));
	builder.add(signatures(sources, choice.ranked, excerpts, address, math.min(builder.room, forSignatures), pace));
	folding.finish();
	return { text: [...rules, "The place now:", asData(builder.sections.join("\n\n"))].join("\n"), shown: builder.shown };
}

/** What a message points at, and in a large place its code, for one that joins a request whose context the model already has. Yields. */
export function buildFocusContext(topic: Topic, maxBytes: number, pace: Pacer, cache: PlaceCache): Attachment {
	const builder = new ContextBuilder(maxBytes - FRAME_BYTES, createAddresser(pace));
	const sources = cache.code.update(pace);
	const { excerpts, choice } = addTopic(builder, topic, cache, sources, pace);
	choice.addPointed(builder.room);
	// A smaller place's code is likely to be in the request's own context.
	if (sizeOfCode(sources) > MIN_MAPPED_CODE_BYTES) choice.addRanked(builder.room);
	excerpts.write();
	builder.add(nearCopies(choice.leftOut, excerpts, builder.address, builder.room));
	return { text: builder.sections.isEmpty() ? "" : asData(builder.sections.join("\n\n")), shown: builder.shown };
}
