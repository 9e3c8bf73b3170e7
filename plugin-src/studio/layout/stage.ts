// Copies of interfaces are laid out in CoreGui, which is no part of the place, and far off the screen.
import { nextFrame, type Pacer } from "../../std/pacer";
import { noteLooseEdits } from "../history/recording";
import { optionalService } from "../place/services";

const STAGE_NAME = "StudwrightLayout";
const OFF_SCREEN = -20_000;
const MAX_WAIT_FRAMES = 10;
const PROBE_SIZE = 100;

/** What Studio has been seen to work out on a stage. */
export interface Abilities {
	readonly boxes: boolean;
	readonly text: boolean;
}

export function addFrame(parent: Instance, size: UDim2): Frame {
	const frame = new Instance("Frame");
	[frame.Size, frame.Parent] = [size, parent];
	return frame;
}

function addLabel(parent: Instance, width: number): TextLabel {
	const label = new Instance("TextLabel");
	[label.Text, label.TextSize] = ["Does this fit?", 20];
	[label.Size, label.Parent] = [UDim2.fromOffset(width, PROBE_SIZE), parent];
	return label;
}

/** A few objects whose right sizes are known. */
function addProbes(parent: Instance) {
	const list = addFrame(parent, UDim2.fromOffset(PROBE_SIZE, 0));
	list.AutomaticSize = Enum.AutomaticSize.Y;
	new Instance("UIListLayout").Parent = list;
	for (const _ of $range(1, 2)) addFrame(list, new UDim2(1, 0, 0, PROBE_SIZE));
	return { list, wide: addLabel(parent, 4 * PROBE_SIZE), narrow: addLabel(parent, PROBE_SIZE / 4) };
}

function isNear(a: number, b: number): boolean {
	return math.abs(a - b) < 1;
}

/** Roblox does not promise to lay out what nobody sees, so each use of a stage tests that it does. */
export class Stage {
	private readonly gui = new Instance("ScreenGui");
	/** What is to be measured goes in here. */
	public readonly floor = addFrame(this.gui, new UDim2());
	private readonly marker = addFrame(addFrame(this.floor, new UDim2()), UDim2.fromScale(1, 1));
	private readonly probes = addProbes(this.floor);
	private round = 0;

	public constructor() {
		[this.gui.Name, this.gui.Archivable] = [STAGE_NAME, false];
		this.floor.Position = UDim2.fromOffset(OFF_SCREEN, OFF_SCREEN);
		noteLooseEdits();
		this.gui.Parent = optionalService("CoreGui");
	}

	/** What Studio has worked out so far. Ask once the stage has settled. */
	public abilities(): Abilities {
		const { list, wide, narrow } = this.probes;
		return {
			boxes: isNear(list.AbsoluteSize.Y, 2 * PROBE_SIZE),
			text: wide.TextFits && !narrow.TextFits && wide.TextBounds.X > 0,
		};
	}

	/** Waits until Studio has laid out what was changed. Returns false if that does not happen. Yields. */
	public settle(pace: Pacer): boolean {
		const size = ++this.round;
		(this.marker.Parent as Frame).Size = UDim2.fromOffset(size, size);
		const isLaidOut = () => isNear(this.marker.AbsoluteSize.X, size) && this.abilities().boxes;
		// Automatic sizes can be a frame behind the rest.
		nextFrame(pace);
		for (const _ of $range(1, MAX_WAIT_FRAMES)) {
			nextFrame(pace);
			// Text that the first round has waited for in vain is not waited for again.
			if (isLaidOut() && (size > 1 || this.abilities().text)) break;
		}
		return isLaidOut();
	}

	public close(): void {
		this.gui.Destroy();
	}
}

/** Removes the stages of checks that a reload or a crash has cut short. */
export function sweepStages(): void {
	for (const child of optionalService("CoreGui")?.GetChildren() ?? []) {
		// Reading even the name of one of Studio's own can throw.
		pcall(() => child.Name === STAGE_NAME && child.Destroy());
	}
}
