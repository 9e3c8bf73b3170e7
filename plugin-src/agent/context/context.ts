import type { Shown } from "../../actions/knowledge";
import { describeObject } from "../../actions/reads/inspect";
import { showScript } from "../../actions/reads/read-script";
import { listTargets } from "../../actions/targets";
import { truncate } from "../../luau/text";
import { addressOf } from "../../studio/address";
import { openScript, selectedObjects } from "../../studio/focus";
import { allScripts } from "../../studio/place-index";
import { resolve } from "../../studio/resolve";
import { isScript, readText, type AnyScript } from "../../studio/script-text";
import type { Pacer } from "../../studio/walk";
import type { Attachment } from "../conversation";
import { asData } from "../data-block";
import { findMentions } from "./mentions";
import { outline } from "./outline";
import { rankScripts, requiredModules } from "./relevance";
import { whereabouts } from "./whereabouts";

const RULES_ADDRESS = "ServerStorage.AGENTS";
const MOST_OBJECTS_DESCRIBED = 4;
const OBJECT_BYTES = 700;
const MOST_MATCHES = 8;
const MOST_SELECTED_LISTED = 40;
/** Room for a script's heading, and the least text that is worth showing. */
const HEADING_BYTES = 500;
const FRAME_BYTES = 300;

/** Sections of text that together stay within a size. */
class Sheet {
	public readonly sections: string[] = [];
	public readonly shown: Shown[] = [];
	private readonly covered = new Set<AnyScript>();

	public constructor(public room: number) {}

	public add(text: string): boolean {
		if (text === "" || text.size() + 2 > this.room) return false;
		this.sections.push(text);
		this.room -= text.size() + 2;
		return true;
	}

	/** Shows a script whole if it fits. With `share`, its start is shown when it does not, in that share of the room. */
	public addScript(target: AnyScript, pace: Pacer, share?: number): boolean {
		const maxBytes = math.floor((this.room - HEADING_BYTES) * (share ?? 1));
		if (this.covered.has(target) || maxBytes < (share === undefined ? readText(target).size() + 1 : HEADING_BYTES))
			return false;
		const { text, shown } = showScript(target, { maxBytes }, pace);
		if (!this.add(text)) return false;
		this.shown.push(shown!);
		for (const twin of shown!.scripts) this.covered.add(twin);
		return true;
	}
}

function teamRules(sheet: Sheet, pace: Pacer): string[] {
	const found = resolve(RULES_ADDRESS);
	if (!found.ok || found.value.ClassName !== "ModuleScript" || !sheet.addScript(found.value as AnyScript, pace, 0.2))
		return [];
	return [
		`The team keeps its conventions in ${RULES_ADDRESS}. Follow them in what you write, unless the developer says otherwise:`,
		asData(sheet.sections.pop()!),
	];
}

function addFocus(
	sheet: Sheet,
	selection: readonly Instance[],
	mentions: readonly Instance[],
	open: AnyScript | undefined,
	pace: Pacer,
): void {
	const list = (objects: readonly Instance[]) =>
		truncate(listTargets(objects, pace, MOST_SELECTED_LISTED), sheet.room / 6);
	sheet.add(selection.isEmpty() ? "Nothing is selected." : `Selected: ${list(selection)}.`);
	if (open !== undefined) sheet.add(`Open in the editor: ${addressOf(open)}.`);
	if (!mentions.isEmpty()) sheet.add(`Mentioned with @: ${list(mentions)}.`);
	sheet.add(whereabouts(selection));
	const objects = [...mentions, ...selection.filter((object) => !mentions.includes(object))].filter(
		(object) => !isScript(object),
	);
	objects.forEach((object, index) => {
		if (index < MOST_OBJECTS_DESCRIBED) sheet.add(describeObject(object, pace, 0, OBJECT_BYTES));
	});
}

function addScripts(sheet: Sheet, request: string, pointedAt: readonly Instance[], pace: Pacer): void {
	const scripts = allScripts(pace);
	const included: AnyScript[] = [];
	const include = (target: AnyScript, share?: number) => {
		pace();
		if (sheet.addScript(target, pace, share)) included.push(target);
	};
	const includeModules = () => {
		for (const target of [...included]) for (const module of requiredModules(target, scripts)) include(module);
		included.clear();
	};

	const pointed = new Set(pointedAt);
	const isInside = (instance: Instance | undefined): boolean =>
		instance !== undefined && (pointed.has(instance) || isInside(instance.Parent));
	for (const target of pointedAt.filter(isScript)) include(target, 0.7);
	scripts.filter(isInside).forEach((target, index) => {
		if (index < MOST_MATCHES) include(target);
	});
	includeModules();
	rankScripts(scripts, request, pace).forEach((target, index) => {
		if (index >= MOST_MATCHES) return;
		include(target, index === 0 ? 0.7 : undefined);
		if (index < 3) includeModules();
	});
	includeModules();
	// In a small place the rest fit too, which spares a request when the words did not match.
	if (
		scripts.reduce((bytes, target) => bytes + (bytes > sheet.room ? 0 : readText(target).size() + 100), 0) <= sheet.room
	) {
		for (const target of scripts) include(target);
	}
}

/** What the model would otherwise have to ask for, in at most `maxBytes`. Yields. */
export function buildContext(request: string, maxBytes: number, pace: Pacer): Attachment {
	const sheet = new Sheet(maxBytes - FRAME_BYTES);
	const rules = teamRules(sheet, pace);
	const selection = selectedObjects();
	const open = openScript();
	const mentions = findMentions(request, pace);
	addFocus(sheet, selection, mentions, open, pace);
	const explorer = outline({ essentialBytes: sheet.room * 0.8, usualBytes: sheet.room * 0.16 }, pace);
	sheet.add(
		`Explorer (Class: names; x counts look-alikes, of which the first is opened; + has unlisted children):\n${explorer}`,
	);
	addScripts(sheet, request, [...mentions, ...(open === undefined ? [] : [open]), ...selection], pace);
	return { text: [...rules, "The place now:", asData(sheet.sections.join("\n\n"))].join("\n"), shown: sheet.shown };
}
