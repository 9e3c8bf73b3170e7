export interface ClassIcon {
	readonly Image: string;
	readonly ImageRectOffset?: Vector2;
	readonly ImageRectSize?: Vector2;
}

// @rbxts/types does not say what this method returns.
type Editor = Omit<ScriptEditorService, "OpenScriptDocumentAsync"> & {
	OpenScriptDocumentAsync(source: LuaSourceContainer, options: object): LuaTuple<[boolean, string?]>;
};

const icons = new Map<string, ClassIcon | false>();

/** The Explorer's icon for a class, where Studio has one. */
export function classIcon(className: string): ClassIcon | undefined {
	if (!icons.has(className)) {
		const [found, icon] = pcall(() => game.GetService("StudioService").GetClassIcon(className) as ClassIcon);
		icons.set(className, found && icon);
	}
	const icon = icons.get(className);
	return icon === false ? undefined : icon;
}

export function selectInExplorer(instances: Instance | readonly Instance[]): void {
	game.GetService("Selection").Set(typeIs(instances, "Instance") ? [instances] : [...instances]);
}

/** Calls back with the selection, now and on every change. Returns its cleanup. */
export function watchSelection(onChange: (selected: readonly Instance[]) => void): () => void {
	// @rbxts/types leaves this event out.
	const selection = game.GetService("Selection") as Selection & { SelectionChanged: RBXScriptSignal };
	const connection = selection.SelectionChanged.Connect(() => onChange(selection.Get()));
	onChange(selection.Get());
	return () => connection.Disconnect();
}

/** Opens a script in Studio's editor, without yielding. */
export function openInEditor(source: LuaSourceContainer, line?: number): void {
	const position = { Line: line, Character: 1 };
	const options = line === undefined ? {} : { HighlightRange: { Start: position, End: position } };
	task.spawn(() => {
		const [opened, problem] = (game.GetService("ScriptEditorService") as Editor).OpenScriptDocumentAsync(
			source,
			options,
		);
		if (!opened) warn(`Studwright could not open ${source.GetFullName()}: ${problem}`);
	});
}
