import type { Expression } from "../luau/ast";
import type { AnyScript } from "../studio/place/script-text";
import { analyse, type Analysis } from "./analysis";
import { isGivenName } from "./given-names";
import { classOf, instanceOf } from "./meaning";
import { oncePerRun, type PlaceView } from "./place-view";
import { origin, stringOf } from "./tree";

/** The engine adds children to instances of these classes at run time. */
const OPEN_CLASSES = new Set([
	"DataModel",
	"Players",
	"Camera",
	"Chat",
	"TextChatService",
	"Humanoid",
	"AnimationController",
	"StarterPlayerScripts",
]);
const ENGINE_NAMES = new Set([
	"Camera",
	"TouchInterest",
	"SeatWeld",
	"AccessoryWeld",
	"RightGrip",
	"DefaultChatSystemChatEvents",
	"DefaultListener",
]);

const MOVES = ["%.Parent%s*=[^=]"];
const COMPUTES_NAMES = [`%.Name%s*=%s*[^="'%s]`, `%.Name%s*=%s*["'][^\n]*%.%.`, "LoadAsset", "DeserializeInstances"];
/** If more scripts than this might add the child, they are not analysed, and the finding is only a warning. */
const MAX_SCRIPTS_READ = 40;

/** The children that scripts may add to one parent, apart from those whose names are literals. */
interface Inflow {
	/**
	 * Whether clones or moved objects are added: "yes" if one goes to this parent, "maybe" if its destination is unknown.
	 */
	existing: Chance;
	/** Whether objects with computed names are added. */
	unnamed: boolean;
}

export type Chance = "yes" | "maybe" | "no";

function addInflow(inflow: Inflow, parent: Instance, analysis: Analysis): void {
	const { tree } = analysis;
	const isNew = (expression: Expression) => {
		const made = origin(expression);
		return made.kind === "call" && analysis.isLibraryMember(made.callee, "Instance", "new");
	};
	const reaches = (destination: Expression | undefined): Chance => {
		if (destination === undefined || destination.kind === "nil") return "no";
		const meaning = analysis.meaningOf(destination);
		if (instanceOf(meaning) === parent) return "yes";
		return meaning?.kind === "instance" || isNew(destination) || classOf(meaning) === "Player" ? "no" : "maybe";
	};
	const renamed: Expression[] = [];
	const destinations = new Map<Expression, Chance>();
	for (const node of tree.all("member")) {
		if ((node.name !== "Name" && node.name !== "Parent") || !tree.isAssigned(node)) continue;
		const object = origin(node.object);
		const value = tree.valueGivenTo(node);
		if (node.name === "Name") {
			if (stringOf(value) === undefined) renamed.push(object);
			continue;
		}
		const chance = reaches(value);
		if ((destinations.get(object) ?? "no") === "no") destinations.set(object, chance);
		if (chance !== "no" && !isNew(object) && inflow.existing !== "yes") inflow.existing = chance;
	}
	if (renamed.some((object) => destinations.get(object) !== "no")) inflow.unnamed = true;
	const loads = ["LoadAsset", "DeserializeInstances"].some((word) => analysis.place.mentions(analysis.target, word));
	if (loads && inflow.existing !== "no") inflow.unnamed = true;
}

/** The scripts that match one of the patterns, and that mention the parent or an ancestor, or are inside one. */
function scriptsNear(parent: Instance, patterns: readonly string[], place: PlaceView): AnyScript[] {
	const line = [parent, ...place.ancestorsOf(parent)];
	if (line.size() > 1) line.pop();
	const words = parent.IsA("Workspace") ? ["orkspace"] : line.map((held) => place.nameOf(held));
	return place.scriptsWith(".Parent").filter((other) => {
		place.pace();
		const text = place.textOf(other);
		if (!patterns.some((pattern) => text.find(pattern)[0] !== undefined)) return false;
		return (
			words.some((word) => place.mentions(other, word)) ||
			[other, ...place.ancestorsOf(other)].some((held) => line.includes(held))
		);
	});
}

function inflowFrom(parent: Instance, patterns: readonly string[], place: PlaceView): Inflow {
	const scripts = scriptsNear(parent, patterns, place);
	if (scripts.size() > MAX_SCRIPTS_READ) return { existing: "maybe", unnamed: true };
	const inflow: Inflow = { existing: "no", unnamed: false };
	for (const other of scripts) {
		const analysis = analyse(other, place);
		if (analysis !== undefined) addInflow(inflow, parent, analysis);
	}
	return inflow;
}

const getsExisting = oncePerRun((parent: Instance, place) => inflowFrom(parent, MOVES, place).existing);
const getsUnnamed = oncePerRun((parent: Instance, place) => inflowFrom(parent, COMPUTES_NAMES, place).unnamed);
const isGiven = oncePerRun(isGivenName);

/** Whether a child that the parent lacks now may be there when the game runs. */
export function mayAppear(parent: Instance, name: string, place: PlaceView): Chance {
	if (name === "" || OPEN_CLASSES.has(parent.ClassName) || ENGINE_NAMES.has(name) || isGiven(name, place)) return "yes";
	const existing = place.anyNamed(name) === undefined ? "no" : getsExisting(parent, place);
	if (existing !== "no") return existing;
	// A rig gains parts and scripts when it becomes a character.
	return getsUnnamed(parent, place) || place.childrenByName(parent).has("Humanoid") ? "maybe" : "no";
}
