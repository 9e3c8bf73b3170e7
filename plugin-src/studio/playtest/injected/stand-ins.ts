// The module that the game's seam finds during a test. Outside the one test that it was made for, it replaces nothing.
import type { Save } from "../report";
import { CARRIED_NAME, NONCE_ATTRIBUTE, testArguments } from "./protocol";
import { createMarketplace } from "./stand-in-marketplace";
import type { Prompt } from "./stand-in-purchases";
import { ServerStandIns } from "./stand-in-server";
import { fromJson } from "./stand-in-values";

export interface StandIns {
	/** Puts the stand-ins in place of the services in this table. */
	readonly replace: (services: Record<string, unknown>) => void;
	readonly server?: ServerStandIns;
}

/** A client cannot rely on `GetTestArgs`, so it recognises its test by the server's remote. */
function clientServices(remoteName: string): Record<string, object> {
	if (!game.IsLoaded()) game.Loaded.Wait();
	const remote = game.GetService("ReplicatedStorage").FindFirstChild(remoteName) as RemoteEvent | undefined;
	if (remote === undefined) return {};
	const player = game.GetService("Players").LocalPlayer;
	const { service, announce } = createMarketplace({
		open: (buyer, prompt) => buyer === player && remote.FireServer(prompt),
		owns: (userId, kind, id) =>
			(remote.WaitForChild("Owns") as RemoteFunction).InvokeServer(userId, kind, id) as boolean,
	});
	remote.OnClientEvent.Connect((prompt: Prompt, wasBought: boolean) => announce(player, prompt, wasBought));
	return { MarketplaceService: service };
}

export function createStandIns(module: Instance): StandIns {
	const nonce = module.Parent!.GetAttribute(NONCE_ATTRIBUTE);
	const remoteName = `${tostring(nonce)} purchases`;
	const isServer = game.GetService("RunService").IsServer();
	const carried = (module.FindFirstChild(CARRIED_NAME) as StringValue | undefined)?.Value;
	const server =
		isServer && testArguments()?.studwrightNonce === nonce
			? new ServerStandIns(carried === undefined ? undefined : (fromJson(carried) as Save), remoteName)
			: undefined;
	const standIns = isServer ? (server?.services ?? {}) : clientServices(remoteName);
	return {
		server,
		replace: (services) => {
			for (const [name, standIn] of pairs(standIns)) services[name] = standIn;
		},
	};
}
