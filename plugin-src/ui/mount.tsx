import React from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";
import type { Commands } from "../store/commands";
import type { Stores } from "../store/stores";
import { Box } from "./controls/layout";
import { TooltipLayer } from "./controls/tooltip";
import { CrashPage } from "./shell/crash-page";
import { ErrorBoundary } from "./shell/error-boundary";
import { Shell } from "./shell/shell";
import { LARGE_TEXT_GROWTH, PaletteContext, TextGrowthContext } from "./theme";
import { StoresContext, useStore } from "./use-store";

function App({ commands }: { readonly commands: Commands }) {
	const drawFallback = (cause: string, reload: () => void) => (
		<CrashPage cause={cause} commands={commands} onReload={reload} />
	);
	return (
		<PaletteContext.Provider value={useStore("palette")}>
			<TextGrowthContext.Provider value={useStore("settings").largeText ? LARGE_TEXT_GROWTH : 0}>
				<Box key="App" background="pane">
					<ErrorBoundary drawFallback={drawFallback}>
						<Shell commands={commands} />
					</ErrorBoundary>
					<TooltipLayer />
				</Box>
			</TextGrowthContext.Provider>
		</PaletteContext.Provider>
	);
}

/** Draws the stores in `container`, which it takes over. Returns its cleanup. */
export function mountWidget(container: Instance, stores: Stores, commands: Commands): () => void {
	// Only this kind of root unmounts at once. Work that is put off until after `Unloading` never runs.
	const root = createLegacyRoot(container);
	root.render(
		<StoresContext.Provider value={stores}>
			<App commands={commands} />
		</StoresContext.Provider>,
	);
	return () => root.unmount();
}
