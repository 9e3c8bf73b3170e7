export interface Shortcut {
	/** Studio stores the developer's key binding under this, so it must never change. */
	readonly id: string;
	readonly text: string;
	readonly help: string;
	readonly run: () => void;
}

/**
 * Makes actions that the developer can bind in Customize Shortcuts, since Studio gives a widget no key presses. Returns
 * their clean-up.
 */
export function registerShortcuts(owner: Plugin, shortcuts: readonly Shortcut[]): () => void {
	const links = shortcuts.map(({ id, text, help, run }) =>
		owner.CreatePluginAction(`Studwright_${id}`, `Studwright: ${text}`, help, "", true).Triggered.Connect(run),
	);
	return () => links.forEach((link) => link.Disconnect());
}
