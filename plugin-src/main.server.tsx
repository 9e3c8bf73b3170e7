import { startSession } from "./state/session";
import { startTestCopy } from "./studio/playtest/test-copy";
import { createWidget, isPlaytestCopy } from "./studio/widget";
import { mountWidget } from "./ui/mount";

function start() {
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
