import { buildOf, describeBuild } from "../build";
import { describeChoice } from "../config/configuration";
import { requestedPort, type Invocation } from "../config/invocation";
import { allKeys, readSettings, type Settings } from "../config/settings";
import { checkProvider } from "../providers/check";
import { chooseProvider, type ProviderChoice, type Upstream } from "../providers/choice";
import { discoverServer } from "../providers/discovery";
import { redact } from "../redaction";
import { findRelays } from "../server/control";
import { UserError } from "../user-error";
import { VERSION } from "../version";
import { checkAutostart, checkPlugin, checkRelay, type Finding } from "./doctor-checks";
import { describeSilence, findSilentRelays } from "./find-relays";

interface Report {
	readonly upstream?: Upstream;
	readonly model?: string;
	readonly findings: Finding[];
}

const HINT_LENGTH = 4;

/** `studwright doctor` changes nothing. It exits with 1 on a problem. An unfinished set-up step is only a warning. */
export async function doctor(invocation: Invocation): Promise<void> {
	const { upstream, model, findings } = await runChecks(invocation);
	const ok = findings.every(({ status }) => status !== "problem");
	const build = buildOf(invocation.cliFile);
	const key = upstream?.key ?? "";
	const keyHint = key.length > HINT_LENGTH ? key.slice(-HINT_LENGTH) : null;
	if (invocation.options.json === true) {
		const chosen = { provider: upstream?.provider.id ?? null, model: model ?? null, keyHint };
		console.log(JSON.stringify({ ok, version: VERSION, build: build?.id ?? null, ...chosen, findings }, undefined, 2));
	} else {
		console.log(
			`Studwright ${VERSION}, ${describeBuild(build)}, on Node ${process.versions.node}${keyHint ? `, key ending in ${keyHint}` : ""}`,
		);
		for (const { status, message } of findings) console.log(`${status.padEnd(9)}${message}`);
	}
	if (!ok) process.exitCode = 1;
}

async function runChecks(invocation: Invocation): Promise<Report> {
	const findings: Finding[] = [];
	let provider: Report | undefined;
	let keys: string[] = [];
	try {
		const settings = readSettings(invocation);
		keys = allKeys(settings);
		provider = await checkChosenProvider(settings, invocation.options.offline === true);
		findings.push(...settings.faults.map((message) => ({ about: "settings", status: "warning", message }) as const));
		findings.push(...provider.findings);
		const port = requestedPort(invocation, settings);
		const relays = await findRelays(settings.home);
		const relay = relays.find((running) => running.port === port) ?? relays[0];
		const context = { invocation, settings, port, relay };
		const silent = await findSilentRelays(settings.home, relays);
		for (const each of silent) findings.push({ about: "relay", status: "problem", message: describeSilence(each) });
		if (silent.length === 0 || relay !== undefined) findings.push(await checkRelay(context));
		findings.push(checkPlugin(context), ...checkAutostart(context));
	} catch (error) {
		if (!(error instanceof UserError)) throw error;
		findings.push({ about: "settings", status: "problem", message: error.message });
	}
	return {
		upstream: provider?.upstream,
		model: provider?.model && redact(provider.model, keys),
		findings: findings.map((finding) => ({ ...finding, message: redact(finding.message, keys) })),
	};
}

async function checkChosenProvider(settings: Settings, isOffline: boolean): Promise<Report> {
	const finding = (status: Finding["status"], message: string): Finding => ({ about: "provider", status, message });
	const choice = isOffline ? chooseProvider(settings) : await withDiscovery(chooseProvider(settings));
	if (choice.kind === "no-key") return { findings: [finding("problem", choice.message)] };

	const { upstream } = choice;
	const findings = [finding(choice.fallbackFaults?.length ? "warning" : "ok", describeChoice(choice, settings))];
	if (isOffline) return { upstream, model: upstream.model, findings };

	const check = await checkProvider(upstream, allKeys(settings));
	const model = upstream.model ?? (check.ok ? check.models[0] : undefined);
	if (!check.ok) findings.push(finding("problem", check.message));
	else if (model === undefined) findings.push(finding("problem", `${upstream.name} has no model: load one.`));
	else if (check.models.includes(model)) findings.push(finding("ok", `${upstream.name} answers, and lists ${model}.`));
	else {
		const advice = `choose another in the widget or with STUDWRIGHT_MODEL`;
		findings.push(finding("warning", `${upstream.name} answers, but does not list ${model}: ${advice}.`));
	}
	if (check.ok && check.isKeyUnchecked) {
		findings.push(
			finding("warning", `${upstream.name} did not say whether the key is valid: send a chat message to find out.`),
		);
	}
	for (const fallback of choice.fallbacks ?? []) {
		const standIn = await checkProvider(fallback, allKeys(settings));
		findings.push(standIn.ok ? finding("ok", `${fallback.name} answers.`) : finding("warning", standIn.message));
	}
	return { upstream, model, findings };
}

async function withDiscovery(choice: ProviderChoice): Promise<ProviderChoice> {
	const upstream = await discoverServer(choice.candidates ?? []);
	return upstream === undefined ? choice : { ...choice, kind: "ready", upstream };
}
