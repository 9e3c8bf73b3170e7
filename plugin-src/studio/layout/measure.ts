// Has Studio lay out copies of interfaces at each device's size, and reads where everything is.
import { STOPPED, type Pacer } from "../../std/pacer";
import { attempt, fail, ok, type Result } from "../../std/result";
import { areaAt, heightOf, widthOf, type Area } from "./area";
import { addRuler, copyChildren } from "./copy";
import { insetArea, type Device } from "./devices";
import { hasText, textOf, valueOf, type GuiNode } from "./gui-node";
import { planReveals, type Reveals, type Round } from "./reveals";
import { addFrame, Stage } from "./stage";

const NOT_LAID_OUT = "Studio did not lay out a copy of the interface.";
/** Each device's turn on the stage takes two frames. Up to this many objects, a copy for each device is quicker. */
const MAX_OBJECTS_SIDE_BY_SIDE = 120;
/** The size at which a text with TextScaled is measured. */
export const RULER_TEXT_SIZE = 20;

export interface Placement {
	readonly area: Area;
	readonly textFits?: boolean;
	/** For a ScrollingFrame, how far its canvas is larger than its window. */
	readonly scrollRange?: Vector2;
}

/** An interface with one set of its objects shown, on each device. */
export interface View {
	/** The hidden objects that it was measured for. The first view has none, and is for all the rest. */
	readonly subjects?: readonly GuiNode[];
	readonly placements: Map<Device, Map<GuiNode, Placement>>;
}

export interface Measurements {
	readonly views: ReadonlyMap<GuiNode, readonly View[]>;
	/** The pixels that each text needs without wrapping. Absent if Studio measured no text. */
	readonly textSizes?: ReadonlyMap<GuiNode, Vector2>;
	/** For each interface, the hidden objects that were never shown. */
	readonly missed: ReadonlyMap<GuiNode, readonly GuiNode[]>;
}

interface Copy {
	readonly holder: Frame;
	readonly objects: Map<GuiNode, GuiObject>;
}

/** One interface on the stage. It is measured on as many devices at a time as it has copies. */
interface Staged {
	readonly gui: GuiNode;
	readonly copies: Copy[];
	readonly reveals: Reveals;
	readonly views: View[];
}

function placementOf(object: GuiObject, corner: Vector2): Placement {
	const [position, size] = [object.AbsolutePosition.sub(corner), object.AbsoluteSize];
	return {
		area: areaAt(position.X, position.Y, size.X, size.Y),
		textFits: object.IsA("TextLabel") ? object.TextFits : undefined,
		scrollRange: object.IsA("ScrollingFrame") ? object.AbsoluteCanvasSize.sub(object.AbsoluteWindowSize) : undefined,
	};
}

/** Shows what a round is for, and returns the objects that it has to measure. Yields. */
function show({ gui, reveals }: Staged, { objects }: Copy, round: Round | undefined, pace: Pacer): GuiNode[] {
	const wanted: GuiNode[] = [];
	const visit = (parent: GuiNode, isWanted: boolean) => {
		for (const child of parent.children) {
			pace();
			const object = objects.get(child);
			const isHeld = reveals.held.has(child) && round?.shown.has(child) !== true;
			const isShown = object === undefined || (!isHeld && (round?.only.get(parent) ?? child) === child);
			if (object !== undefined && object.Visible !== isShown) object.Visible = isShown;
			if (!isShown) continue;
			if (object !== undefined && (isWanted || round!.paths.get(parent)?.has(child) === true)) wanted.push(child);
			visit(child, isWanted || round!.shown.has(child));
		}
	};
	visit(gui, round === undefined);
	return wanted;
}

function measureRound(stage: Stage, all: readonly Staged[], index: number, devices: readonly Device[], pace: Pacer) {
	const jobs = all.map((staged) => {
		const { gui, copies, reveals, views } = staged;
		const round = index === 0 ? undefined : reveals.rounds[index - 1];
		const view: View = { subjects: round?.subjects, placements: new Map() };
		views.push(view);
		const [wanted] = copies.map((copy) => show(staged, copy, round, pace));
		return { gui, copies, view, wanted };
	});
	const atOnce = all[0].copies.size();
	for (let first = 0; first < devices.size(); first += atOnce) {
		const batch = devices.filter((_, at) => at >= first && at < first + atOnce);
		const areasOf = (gui: GuiNode) => batch.map((device) => insetArea(device, valueOf(gui, "ScreenInsets")));
		for (const { gui, copies } of jobs)
			areasOf(gui).forEach((area, at) => (copies[at].holder.Size = UDim2.fromOffset(widthOf(area), heightOf(area))));
		if (!stage.settle(pace)) return false;
		for (const { gui, copies, view, wanted } of jobs) {
			areasOf(gui).forEach((area, at) => {
				const { holder, objects } = copies[at];
				const corner = holder.AbsolutePosition.sub(new Vector2(area.left, area.top));
				const placements = new Map<GuiNode, Placement>([[gui, { area }]]);
				for (const node of wanted) {
					pace();
					placements.set(node, placementOf(objects.get(node)!, corner));
				}
				view.placements.set(batch[at], placements);
			});
		}
	}
	return true;
}

/** Texts that are alike share a ruler. Yields. */
function addRulers(stage: Stage, all: readonly Staged[], pace: Pacer): Map<GuiNode, TextLabel> {
	const [rulers, shared] = [new Map<GuiNode, TextLabel>(), new Map<string, TextLabel>()];
	for (const { copies } of all) {
		for (const [node] of copies[0].objects) {
			pace();
			if (!hasText(node)) continue;
			const size = valueOf(node, "TextScaled") === true ? RULER_TEXT_SIZE : valueOf(node, "TextSize")!;
			const style = `${valueOf(node, "FontFace")} ${valueOf(node, "RichText")} ${valueOf(node, "LineHeight")}`;
			const key = `${size} ${style} ${textOf(node)}`;
			shared.set(key, shared.get(key) ?? addRuler(node, size, stage.floor));
			rulers.set(node, shared.get(key)!);
		}
	}
	return rulers;
}

/** Yields. */
function addCopy(stage: Stage, gui: GuiNode, pace: Pacer): Copy {
	const [holder, objects] = [addFrame(stage.floor, new UDim2()), new Map<GuiNode, GuiObject>()];
	copyChildren(gui, holder, objects, pace);
	return { holder, objects };
}

function measureOn(stage: Stage, guis: readonly GuiNode[], devices: readonly Device[], pace: Pacer) {
	const all = guis.map((gui): Staged => ({
		gui,
		copies: [addCopy(stage, gui, pace)],
		reveals: planReveals(gui, pace),
		views: [],
	}));
	const objectCount = all.reduce((sum, { copies }) => sum + copies[0].objects.size(), 0);
	for (const _ of $range(2, objectCount > MAX_OBJECTS_SIDE_BY_SIDE ? 1 : devices.size()))
		for (const { gui, copies } of all) copies.push(addCopy(stage, gui, pace));
	const rulers = addRulers(stage, all, pace);
	for (let index = 0; ; index++) {
		const unfinished = all.filter(({ reveals }) => index <= reveals.rounds.size());
		if (unfinished.isEmpty()) break;
		if (!measureRound(stage, unfinished, index, devices, pace)) return undefined;
	}
	const textSizes = new Map<GuiNode, Vector2>();
	for (const [node, ruler] of rulers) {
		pace();
		textSizes.set(node, ruler.TextBounds);
	}
	return identity<Measurements>({
		views: new Map(all.map(({ gui, views }) => [gui, views] as const)),
		missed: new Map(all.map(({ gui, reveals }) => [gui, reveals.missed] as const)),
		textSizes: stage.abilities().text ? textSizes : undefined,
	});
}

/** Fails if Studio does not lay the copies out. Nothing is left of them, however it ends. Yields. */
export function measureGuis(guis: readonly GuiNode[], devices: readonly Device[], pace: Pacer): Result<Measurements> {
	let stage: Stage | undefined;
	const measured = attempt(() => measureOn((stage = new Stage()), guis, devices, pace));
	stage?.close();
	if (measured.ok) return measured.value === undefined ? fail(NOT_LAID_OUT) : ok(measured.value);
	return measured.error === STOPPED ? error(STOPPED, 0) : fail(`Studio refused a copy of it: ${measured.error}`);
}
