/** Members that the engine reference opens to plugins and @rbxts/types leaves out, in the same notation. */
export const API_ADDITIONS = `
interface DockWidgetPluginGui {
	readonly HostWidgetWasRestored: boolean;
}
interface GlobalDataStore {
	GetAsync(key: string, options?: DataStoreGetOptions): unknown;
	IncrementAsync(key: string, delta?: number, userIds?: Array<number>, options?: DataStoreIncrementOptions): unknown;
	RemoveAsync(key: string): unknown;
	SetAsync(key: string, value: unknown, userIds?: Array<number>, options?: DataStoreSetOptions): unknown;
	UpdateAsync(key: string, transformFunction: Callback): unknown;
}
interface Instance {
	/** @deprecated */
	Remove(): void;
}
interface Plugin {
	readonly CollisionEnabled: boolean;
	readonly GridSize: number;
}
interface PluginAction {
	readonly ActionId: string;
	readonly AllowBinding: boolean;
	readonly StatusTip: string;
	get Text(): string;
}
interface PluginGui {
	Title: string;
	BindToClose(callback?: Callback): void;
}
interface PluginMenu {
	Icon: string;
	Title: string;
}
interface PluginToolbarButton {
	ClickableWhenViewportHidden: boolean;
	Enabled: boolean;
	Icon: ContentId;
}
interface Selection {
	readonly SelectionThickness: number;
	readonly SelectionChanged: RBXScriptSignal<() => void>;
}
interface StudioService {
	readonly ActiveScript: Instance;
	readonly DraggerSolveConstraints: boolean;
	readonly GridSize: number;
	readonly RotateIncrement: number;
	readonly ShowConstraintDetails: boolean;
	readonly StudioLocaleId: string;
	UseLocalSpace: boolean;
}
interface Workspace {
	/** @deprecated */
	FilteringEnabled: boolean;
}
`;
