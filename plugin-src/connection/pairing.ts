import { t } from "@rbxts/t";
import type { Pairing } from "../protocol/wire";
import { decodeJson } from "../studio/host/json";

const isPairing = t.interface({ port: t.integer, secret: t.string, command: t.string });

/** What the installer wrote into the plugin file. A file built by other means has nothing there. */
export function readPairing(pluginRoot: Instance): Pairing | undefined {
	const holder = pluginRoot.FindFirstChild("Pairing");
	const pairing = holder?.IsA("StringValue") === true ? decodeJson((holder as StringValue).Value) : undefined;
	return isPairing(pairing) ? pairing : undefined;
}
