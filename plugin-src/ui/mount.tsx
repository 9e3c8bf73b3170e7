import React from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";
import { createExplorer } from "../app/explorer/explorer";
import { followTheme, type Palette } from "../app/theme";
import type { Commands } from "../store/commands";
import { settings } from "../store/stores";
import { Box } from "./controls/layout";
import { TooltipLayer } from "./controls/tooltip";
import { CrashPage } from "./shell/crash-page";
import { ErrorBoundary } from "./shell/error-boundary";
import { Shell, type ShellProps } from "./shell/shell";
import { LARGE_TEXT_GROWTH, PaletteContext, TextGrowthContext } from "./theme";
import { useStore } from "./use-store";

function App({ commands, explorer, palette }: ShellProps & { readonly palette: () => Palette }) {
	const drawFallback = (cause: string, reload: () => void) => (
		<CrashPage cause={cause} commands={commands} onReload={reload} />
	);
	return (
		<PaletteContext.Provider value={useStore(palette)}>
			<TextGrowthContext.Provider value={useStore(settings).largeText ? LARGE_TEXT_GROWTH : 0}>
				<Box key="App" background="pane">
					<ErrorBoundary drawFallback={drawFallback}>
						<Shell commands={commands} explorer={explorer} />
					</ErrorBoundary>
					<TooltipLayer />
				</Box>
			</TextGrowthContext.Provider>
		</PaletteContext.Provider>
	);
}

/** Draws the stores in `container`, which it takes over. Returns its cleanup. */
export function mountWidget(container: Instance, commands: Commands): () => void {
	const theme = followTheme();
	// Only this kind of root unmounts at once. Work that is put off until after `Unloading` never runs.
	const root = createLegacyRoot(container);
	root.render(<App commands={commands} explorer={createExplorer()} palette={theme.palette} />);
	return () => {
		root.unmount();
		theme.dispose();
	};
}
