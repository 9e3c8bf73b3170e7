import { createWidget, isPlaytestCopy } from "./studio/host/widget";
import { startTestCopy } from "./studio/playtest/test-copy";

function start() {
	// Imported here, or every playtest would load the agent and React twice more for nothing.
	const { startSession } = import("./app/session").expect();
	const { readPairing } = import("./connection/pairing").expect();
	const { clearLeftovers } = import("./studio/host/leftovers").expect();
	const { registerShortcuts } = import("./studio/host/shortcuts").expect();
	const { createStorage } = import("./studio/host/storage").expect();
	const { mountWidget } = import("./ui/mount").expect();

	const widget = createWidget(plugin);
	const leaveStudioClean = clearLeftovers();
	const pairing = readPairing(script.Parent!.Parent!);
	const session = startSession({ owner: plugin, storage: createStorage(plugin), pairing, widget });
	const unregisterShortcuts = registerShortcuts(plugin, session.shortcuts);
	let unmount: (() => void) | undefined;

	plugin.Unloading.Connect(() => {
		widget.dispose();
		unregisterShortcuts();
		session.dispose();
		leaveStudioClean();
		unmount?.();
	});
	widget.onFirstOpen(() => {
		session.open();
		unmount = mountWidget(widget.gui, session.stores, session.commands);
	});
}

if (isPlaytestCopy()) startTestCopy(plugin);
else start();
