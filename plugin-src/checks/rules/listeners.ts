import { analyse } from "../../analysis/analysis";
import { instanceOf } from "../../analysis/inferred-value";
import { oncePerRun, type PlaceView } from "../../analysis/place-view";
import type { AnyScript } from "../../studio/place/script-text";
import type { Rule } from "./rule";

/** For each method that fires a remote, the member that the other side must handle. */
export const LISTENERS: Readonly<Record<string, string | undefined>> = {
	FireServer: "OnServerEvent",
	InvokeServer: "OnServerInvoke",
	FireClient: "OnClientEvent",
	FireAllClients: "OnClientEvent",
	InvokeClient: "OnClientInvoke",
};

/**
 * The remotes that a script listens to, each with the member used. `game` marks a remote that could not be resolved.
 */
const listenersIn = oncePerRun((target: AnyScript, place) => {
	const listeners: { member: string; remote: Instance }[] = [];
	const analysis = analyse(target, place);
	for (const { name, object } of analysis?.tree.all("member") ?? []) {
		if (name.sub(1, 8) !== "OnServer" && name.sub(1, 8) !== "OnClient") continue;
		listeners.push({ member: name, remote: instanceOf(analysis!.infer(object)) ?? game });
	}
	return { listeners, isUnparsed: analysis === undefined };
});

function hasListener(fired: Instance, listener: string, place: PlaceView): boolean {
	const listens = (other: AnyScript) => {
		place.pace();
		const { listeners, isUnparsed } = listenersIn(other, place);
		return (
			isUnparsed || listeners.some(({ member, remote }) => member === listener && (remote === fired || remote === game))
		);
	};
	const candidates = place.scriptsWith(listener);
	const likely = candidates.filter((other) => {
		place.pace();
		return place.mentions(other, place.nameOf(fired));
	});
	return likely.some(listens) || candidates.some(listens);
}

/** Reports remotes that are fired or invoked but that no script handles. */
export const unhandledRemotes: Rule = (analysis, report) => {
	const { tree, place } = analysis;
	for (const call of tree.all("methodCall")) {
		const listener = LISTENERS[call.name];
		if (listener === undefined) continue;
		const remote = instanceOf(analysis.infer(call.object));
		const isRightClass = remote?.IsA(call.name.sub(1, 4) === "Fire" ? "BaseRemoteEvent" : "RemoteFunction");
		if (remote === undefined || isRightClass !== true || hasListener(remote, listener, place)) continue;
		report(call, {
			rule: "no-listener",
			severity: "warning",
			subject: listener,
			message: `No script handles ${listener} of ${place.nameOf(remote)}.`,
			fix: `Handle it in a ${listener.sub(3, 8).lower()} script.`,
		});
	}
};
