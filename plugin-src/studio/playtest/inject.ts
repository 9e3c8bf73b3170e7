// The edit DataModel can neither hear a test nor end it, so temporary scripts do both from inside. They are always added,
// since a plugin cannot tell beforehand whether its own copies will load.
import { ReplicatedFirst, ServerScriptService } from "@rbxts/services";
import { attempt, fail, ok, type Result } from "../../std/result";
import { toLf } from "../../std/text";
import { noteLooseEdits } from "../history/recording";
import { presetText, readText, writeText, type AnyScript } from "../place/script-text";
import { bundle } from "./bundle";
import {
	CARRIED_NAME,
	NONCE_ATTRIBUTE,
	PROBE_NAME,
	SCENARIO_NAME,
	SINCE_ATTRIBUTE,
	STAND_INS_NAME,
} from "./injected/protocol";

export const INJECTED_NAME = "StudwrightPlaytest";

/** The model's code that a test runs. It must compile on its own, which ensures that it cannot break out of its function. */
export type TestCode = { readonly kind: "probe" | "scenario"; readonly code: string };

/** What a scenario's code calls to have a value recorded. */
export const NOTE_FUNCTION = "_studwrightNote";

/** The table in which a test's own code finds the stand-ins, by the names of their services. */
export const SERVICES_TABLE = "_studwrightServices";

/** What a test is made of. With no `standIns`, the game gets the real services. */
export interface Injection {
	readonly nonce: string;
	readonly since: number;
	readonly code?: TestCode;
	/** `carried` is the JSON of what an earlier visit left. */
	readonly standIns?: { readonly carried?: string };
}

const CODE_MODULES = {
	probe: { name: PROBE_NAME, parameters: `player, ${SERVICES_TABLE}, ...` },
	scenario: { name: SCENARIO_NAME, parameters: `test, ${NOTE_FUNCTION}, ${SERVICES_TABLE}` },
};

function hostText(module: string, start: "startServer" | "startClient"): string {
	return [
		"-- Studwright adds this script for one playtest. It does nothing at any other time, and is safe to delete.",
		'if not game:GetService("RunService"):IsStudio() then return end',
		bundle(module),
		`modules["${module}"].${start}(script)\n`,
	].join("\n");
}

function add(target: AnyScript, text: string, parent: Instance): Result<void> {
	presetText(target, text);
	target.Parent = parent;
	// With Drafts enabled, a script whose source was set before it was parented can end up empty.
	const kept = readText(target);
	return kept === text ? ok(undefined) : writeText(target, kept, text);
}

/** They go inside the client's script, since both sides need them. */
function addStandIns(host: Instance, carried: string | undefined): Result<void> {
	const module = new Instance("ModuleScript");
	module.Name = STAND_INS_NAME;
	if (carried !== undefined) {
		const holder = new Instance("StringValue");
		[holder.Name, holder.Value, holder.Parent] = [CARRIED_NAME, carried, module];
	}
	return add(module, `${bundle("stand-ins")}\nreturn modules["stand-ins"].createStandIns(script)\n`, host);
}

function addAll({ nonce, since, code: given, standIns }: Injection): Result<unknown> {
	const [server, client] = [new Instance("Script"), new Instance("LocalScript")];
	for (const host of [server, client]) {
		host.Name = INJECTED_NAME;
		host.SetAttribute(NONCE_ATTRIBUTE, nonce);
		host.SetAttribute(SINCE_ATTRIBUTE, since);
	}
	const isScenario = given?.kind === "scenario";
	let added = add(server, hostText(isScenario ? "scenario-server" : "idle-play", "startServer"), ServerScriptService);
	if (added.ok)
		added = add(client, hostText(isScenario ? "scenario-client" : "idle-play", "startClient"), ReplicatedFirst);
	if (added.ok && standIns !== undefined) added = addStandIns(client, standIns.carried);
	if (!added.ok || given === undefined) return added;
	const { name, parameters } = CODE_MODULES[given.kind];
	const module = new Instance("ModuleScript");
	module.Name = name;
	// The code starts on line 1, so that its errors give its own line numbers.
	return add(module, `return { run = function(${parameters}) ${toLf(given.code)}\nend }\n`, server);
}

/** Adds the scripts that drive one test. Always call `sweepPlaytestScripts` afterwards, even on failure. Yields. */
export function injectScripts(injection: Injection): Result<void> {
	noteLooseEdits();
	const called = attempt(() => addAll(injection));
	const added = called.ok ? called.value : called;
	return added.ok ? ok(undefined) : fail(`Studio refused the playtest's temporary scripts: ${added.error}`);
}
