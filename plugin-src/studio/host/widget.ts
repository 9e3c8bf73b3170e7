import { RunService } from "@rbxts/services";

const TITLE = "Studwright";
const DEFAULT_SIZE = new Vector2(400, 500);
const MINIMUM_SIZE = new Vector2(350, 450);

// @rbxts/types leaves these two properties out.
type TitledGui = DockWidgetPluginGui & { Title: string };
type ToolbarButton = PluginToolbarButton & { ClickableWhenViewportHidden: boolean };

export interface Widget {
	readonly gui: DockWidgetPluginGui;
	readonly isOpen: () => boolean;
	readonly reveal: () => void;
	/** Calls back once: now if the widget is open, or else when it first opens. */
	readonly onFirstOpen: (callback: () => void) => void;
	readonly dispose: () => void;
}

/** Studio starts another copy of every plugin in each playtest's server and client. */
export function isPlaytestCopy(): boolean {
	return !RunService.IsEdit();
}

function createDock(owner: Plugin): DockWidgetPluginGui {
	const info = new DockWidgetPluginGuiInfo(
		Enum.InitialDockState.Right,
		false,
		false,
		DEFAULT_SIZE.X,
		DEFAULT_SIZE.Y,
		MINIMUM_SIZE.X,
		MINIMUM_SIZE.Y,
	);
	// Older Studios have only the name without "Async".
	const [hasAsyncName] = pcall(() => (owner as unknown as Record<string, unknown>).CreateDockWidgetPluginGuiAsync);
	const gui = hasAsyncName
		? owner.CreateDockWidgetPluginGuiAsync(TITLE, info)
		: owner.CreateDockWidgetPluginGui(TITLE, info);
	gui.Name = TITLE;
	(gui as TitledGui).Title = TITLE;
	// A widget's ZIndexBehavior defaults to Global, although the API reference says otherwise.
	gui.ZIndexBehavior = Enum.ZIndexBehavior.Sibling;
	return gui;
}

/** Makes the dock widget and the toolbar button that toggles it. Yields. */
export function createWidget(owner: Plugin): Widget {
	const button = owner.CreateToolbar(TITLE).CreateButton(TITLE, "Show or hide Studwright", "", TITLE);
	// Without this, the button is disabled while a script tab is active.
	(button as ToolbarButton).ClickableWhenViewportHidden = true;
	const gui = createDock(owner);
	let awaitingOpen: (() => void) | undefined;

	const followEnabled = () => {
		button.SetActive(gui.Enabled);
		if (!gui.Enabled) return;
		const callback = awaitingOpen;
		awaitingOpen = undefined;
		callback?.();
	};
	const connections = [
		button.Click.Connect(() => (gui.Enabled = !gui.Enabled)),
		gui.GetPropertyChangedSignal("Enabled").Connect(followEnabled),
	];

	return {
		gui,
		isOpen: () => gui.Enabled,
		reveal: () => (gui.Enabled = true),
		onFirstOpen: (callback) => {
			awaitingOpen = callback;
			followEnabled();
		},
		dispose: () => connections.forEach((connection) => connection.Disconnect()),
	};
}
