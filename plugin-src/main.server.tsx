import { createWidget, isPlaytestCopy } from "./studio/host/widget";
import { startTestCopy } from "./studio/playtest/test-copy";

function start() {
	// Imported here, or every playtest would load the agent and React twice more for nothing.
	const { startSession } = import("./app/session").expect();
	const { mountWidget } = import("./ui/mount").expect();
	const widget = createWidget(plugin);
	const session = startSession(plugin, script.Parent!.Parent!, widget);
	let unmount: (() => void) | undefined;

	plugin.Unloading.Connect(() => {
		widget.dispose();
		session.dispose();
		unmount?.();
	});
	widget.onFirstOpen(() => {
		session.open();
		unmount = mountWidget(widget.gui, session.commands);
	});
}

if (isPlaytestCopy()) startTestCopy(plugin);
else start();
