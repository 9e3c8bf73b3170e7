import { ReplicatedFirst, ServerScriptService } from "@rbxts/services";
import { attempt, fail, ok, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { noteLooseEdits } from "../history/recording";
import { presetText, readText, writeText, type AnyScript } from "../place/script-text";
import { NONCE_ATTRIBUTE, PROBE_NAME, SINCE_ATTRIBUTE } from "./driver";

export const INJECTED_NAME = "StudwrightPlaytest";

function inlined(moduleName: string): string {
	const source = (script.Parent!.FindFirstChild(moduleName) as ModuleScript).Source;
	return `local ${moduleName} = (function()\n${toLf(source)}\nend)()`;
}

function hostText(entry: "driveServer" | "driveClient"): string {
	return [
		"-- Studwright adds this script for one playtest. It does nothing at any other time, and is safe to delete.",
		inlined("recorder"),
		inlined("driver"),
		`driver.${entry}(script, recorder)\n`,
	].join("\n");
}

function add(target: AnyScript, text: string, parent: Instance): Result<void> {
	presetText(target, text);
	target.Parent = parent;
	// With Drafts enabled, a script whose source was set before it was parented can end up empty.
	const kept = readText(target);
	return kept === text ? ok(undefined) : writeText(target, kept, text);
}

function addHost(className: "Script" | "LocalScript", nonce: string, since: number): Result<Script> {
	const host = new Instance(className);
	host.Name = INJECTED_NAME;
	host.SetAttribute(NONCE_ATTRIBUTE, nonce);
	host.SetAttribute(SINCE_ATTRIBUTE, since);
	const added =
		className === "Script"
			? add(host, hostText("driveServer"), ServerScriptService)
			: add(host, hostText("driveClient"), ReplicatedFirst);
	return added.ok ? ok(host) : added;
}

function addAll(nonce: string, probe: string | undefined, since: number): Result<unknown> {
	const server = addHost("Script", nonce, since);
	if (!server.ok) return server;
	const client = addHost("LocalScript", nonce, since);
	if (!client.ok || probe === undefined) return client;
	const probeModule = new Instance("ModuleScript");
	probeModule.Name = PROBE_NAME;
	// The probe starts on line 1, so that its errors give its own line numbers.
	return add(probeModule, `return { run = function(player, ...) ${toLf(probe)}\nend }\n`, server.value);
}

/**
 * Adds the scripts that drive one test. `probe` must compile on its own, which ensures that it cannot break out of the
 * function that wraps it. Always call `sweepPlaytestScripts` afterwards, even on failure. Yields.
 */
export function injectScripts(nonce: string, probe: string | undefined, since: number): Result<void> {
	noteLooseEdits();
	const called = attempt(() => addAll(nonce, probe, since));
	const added = called.ok ? called.value : called;
	return added.ok ? ok(undefined) : fail(`Studio refused the playtest's temporary scripts: ${added.error}`);
}
