import { t } from "@rbxts/t";
import type { Pairing } from "../protocol/wire";
import { decodeJson } from "../studio/host/json";

const isPairing = t.interface({ port: t.integer, secret: t.string, command: t.string });

/** The relay's port and secret, which the installer writes into the plugin file. Undefined for any other build. */
export function readPairing(pluginRoot: Instance): Pairing | undefined {
	const holder = pluginRoot.FindFirstChild("Pairing");
	const pairing = holder?.IsA("StringValue") === true ? decodeJson((holder as StringValue).Value) : undefined;
	return isPairing(pairing) ? pairing : undefined;
}
