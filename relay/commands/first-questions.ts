import type { Invocation } from "../config/invocation";
import { readSettings } from "../config/settings";
import { offerAutostart } from "./autostart";
import { offerToSaveKey } from "./key-prompt";
import { openTerminal } from "./terminal";

/** What a start in a terminal asks, if it has not been answered before. Gives the invocation to go on with. */
export async function askFirstQuestions(invocation: Invocation, hasKey: boolean): Promise<Invocation> {
	const { ask, close } = openTerminal();
	try {
		if (!hasKey) await offerToSaveKey(readSettings(invocation), ask);
		// Whoever wants it at each login does not want to keep this terminal open today.
		const isAccepted = await offerAutostart(invocation, ask);
		return isAccepted ? { ...invocation, options: { ...invocation.options, background: true } } : invocation;
	} finally {
		close();
	}
}
