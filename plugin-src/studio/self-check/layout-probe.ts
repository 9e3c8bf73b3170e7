import { noteLooseEdits } from "../history/recording";
import { skipDuringPlaytest } from "./place-probes";
import { ensure, type Probe } from "./probe";

const CHILD_HEIGHT = 100;
const TIGHT_HEIGHT = 40;
const FRAMES_TO_SETTLE = 3;

function addClearFrame(parent: Instance, height: number): Frame {
	const frame = new Instance("Frame");
	frame.BackgroundTransparency = 1;
	frame.Size = UDim2.fromOffset(100, height);
	frame.Parent = parent;
	return frame;
}

function addGrowingFrame(
	gui: ScreenGui,
	parentHeight: number,
	direction: Enum.FillDirection = Enum.FillDirection.Vertical,
): Frame {
	const frame = addClearFrame(addClearFrame(gui, parentHeight), 0);
	frame.AutomaticSize = Enum.AutomaticSize.Y;
	const list = new Instance("UIListLayout");
	list.FillDirection = direction;
	list.Parent = frame;
	addClearFrame(frame, CHILD_HEIGHT / 2);
	addClearFrame(frame, CHILD_HEIGHT / 2);
	return frame;
}

/** Tests layout in CoreGui, which is outside the place. A dock widget would have no size until it was opened. */
export const layout: Probe = {
	name: "Layout",
	skipReason: skipDuringPlaytest,
	run: ({ addCleanup: afterwards }) => {
		const gui = new Instance("ScreenGui");
		gui.Name = "StudwrightSelfCheck";
		gui.Archivable = false;
		afterwards(() => (gui.Parent = undefined));
		const roomy = addGrowingFrame(gui, 2 * CHILD_HEIGHT);
		const tight = addGrowingFrame(gui, TIGHT_HEIGHT);
		const row = addGrowingFrame(gui, 2 * CHILD_HEIGHT, Enum.FillDirection.Horizontal);
		noteLooseEdits();
		gui.Parent = game.GetService("CoreGui" as keyof Services);
		for (let frame = 0; frame < FRAMES_TO_SETTLE; frame++) task.wait();
		const height = math.round(roomy.AbsoluteSize.Y);
		ensure(height === CHILD_HEIGHT, `A frame that should grow to ${CHILD_HEIGHT} is ${height} pixels high.`);
		const rowHeight = math.round(row.AbsoluteSize.Y);
		ensure(
			rowHeight === CHILD_HEIGHT / 2,
			`A row that should grow to ${CHILD_HEIGHT / 2} is ${rowHeight} pixels high.`,
		);
		const reach = math.round(tight.AbsoluteSize.Y) > TIGHT_HEIGHT ? "beyond" : "stops at";
		return `A frame grows to its children, and ${reach} a parent of fixed size.`;
	},
};
