import { describeObject } from "../../actions/reads/inspect";
import { listTargets } from "../../actions/targets";
import { requiredModules } from "../../analysis/required-modules";
import type { Pacer } from "../../std/pacer";
import { truncate } from "../../std/text";
import { createAddresser } from "../../studio/place/address";
import { addressOfGroup } from "../../studio/place/groups";
import { allScripts, scriptsAndRemotes } from "../../studio/place/place-index";
import { isScript, readText, type AnyScript } from "../../studio/place/script-text";
import type { Attachment } from "../conversation";
import { asData } from "../data-block";
import { ContextBuilder } from "./context-builder";
import { mentionedIn, NO_FOCUS, type Focus } from "./focus";
import { findMentions } from "./mentions";
import { outline } from "./outline";
import { Folding, type OutlineCache } from "./outline-tree";
import { rankScripts } from "./relevance";
import { spatialSummary } from "./spatial-summary";
import { addSubject, type Subject } from "./subject";
import { teamRules } from "./team-rules";

const MAX_OBJECTS_DESCRIBED = 4;
const OBJECT_BYTES = 900;
const MAX_MATCHES = 8;
const MAX_LISTED = 40;
const HEADING_BYTES = 100;
/** The tags around two blocks of data, and the words that introduce the place. */
const FRAME_BYTES = 80;

/** Shares of whatever room is left at the time. */
const SHARE = { list: 0.15, object: 0.15, outline: 0.85, usualOutline: 0.16, script: 0.7 };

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
	const { selection, open } = focus;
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
	builder.add(lines.join("\n"));
	for (const { text, objects } of mentions) {
		builder.add(
			objects.isEmpty() ? `@${text} names nothing in the place.` : `@${text} is ${list(builder, objects, pace)}.`,
		);
	}
	builder.add(spatialSummary(selection ?? [], builder.address, pace));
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

function addScripts(builder: ContextBuilder, request: string, pointedAt: readonly Instance[], pace: Pacer): void {
	const scripts = allScripts(pace);
	const included: AnyScript[] = [];
	const include = (target: AnyScript, share?: number) => {
		pace();
		if (builder.addScript(target, pace, share, request)) included.push(target);
	};
	const includeModules = () => {
		for (const target of [...included]) for (const module of requiredModules(target, scripts, pace)) include(module);
		included.clear();
	};

	const pointed = new Set(pointedAt);
	const isInside = (instance: Instance | undefined): boolean =>
		instance !== undefined && (pointed.has(instance) || isInside(instance.Parent));
	for (const target of pointedAt) if (isScript(target)) include(target, SHARE.script);
	const most = included.size() + MAX_MATCHES;
	for (const target of pointedAt.isEmpty() ? [] : scripts) {
		pace();
		if (included.size() < most && isInside(target)) include(target);
	}
	includeModules();

	let matches = 0;
	for (const target of rankScripts(scripts, request, pace)) {
		// Twins of one match must not crowd out the other matches.
		if (builder.has(target)) continue;
		include(target, matches === 0 ? SHARE.script : undefined);
		if (++matches === MAX_MATCHES) break;
		if (matches === 3) includeModules();
	}
	includeModules();

	// In a small place the rest fit too, which spares a request when the words did not match.
	let spare = builder.room;
	pace();
	const rest = scripts.filter((target) => !builder.has(target));
	if (rest.every((target) => (spare -= readText(target).size() + HEADING_BYTES) >= 0))
		rest.forEach((target) => include(target));
}

/** What the model would otherwise have to ask for, in at most `maxBytes`. Yields. */
export function buildContext(
	request: string,
	maxBytes: number,
	pace: Pacer,
	cache: OutlineCache,
	focus: Focus = NO_FOCUS,
	atFault: readonly Instance[] = [],
	subject?: Subject,
): Attachment {
	const folding = new Folding(scriptsAndRemotes(pace), pace, cache);
	const address = createAddresser(pace, (parent, name) => folding.isShared(parent, name));
	const builder = new ContextBuilder(maxBytes - FRAME_BYTES, address);
	const rules = teamRules(builder, pace);
	if (subject !== undefined) addSubject(builder, subject, pace);
	const pointedAt = [...atFault, ...addFocus(builder, request, focus, pace)];
	addObjects(builder, pointedAt, pace);
	const budget = { essentialBytes: builder.room * SHARE.outline, usualBytes: builder.room * SHARE.usualOutline };
	builder.add(outline(budget, folding, pace));
	addScripts(builder, request, pointedAt, pace);
	folding.finish();
	return { text: [...rules, "The place now:", asData(builder.sections.join("\n\n"))].join("\n"), shown: builder.shown };
}

/** Only what a message points at, for one that joins a request whose context the model already has. Yields. */
export function buildFocusContext(
	request: string,
	maxBytes: number,
	pace: Pacer,
	focus: Focus,
	atFault: readonly Instance[] = [],
): Attachment {
	const builder = new ContextBuilder(maxBytes - FRAME_BYTES, createAddresser(pace));
	const pointedAt = [...atFault, ...addFocus(builder, request, focus, pace)];
	addObjects(builder, pointedAt, pace);
	for (const target of pointedAt) if (isScript(target)) builder.addScript(target, pace, SHARE.script, request);
	return { text: builder.sections.isEmpty() ? "" : asData(builder.sections.join("\n\n")), shown: builder.shown };
}
