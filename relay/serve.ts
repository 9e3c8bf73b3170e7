import { existsSync } from "node:fs";
import type { Server } from "node:http";
import { createApp, type RelayApp } from "./app";
import { Autostart } from "./autostart/autostart";
import { buildOf } from "./build";
import { configurationFrom, describeChoice } from "./config/configuration";
import { requestedPort, type Invocation } from "./config/invocation";
import { switchInFolder } from "./config/mcp-switch-file";
import { loadSecret, newSecret, savedSecret } from "./config/secret";
import { readSettings, settingsFiles, settingsInEffect, type Settings } from "./config/settings";
import { watchFiles } from "./config/watch-files";
import { builtPlugin, installPlugin } from "./install/install-plugin";
import { startCommand } from "./install/start-command";
import { redact } from "./redaction";
import { CONTROL_ROUTES, type RelayDescription, type Retirement } from "./server/control";
import { openServer, portOf } from "./server/listen";
import { keepMarker } from "./server/markers";
import { messageOf, UserError } from "./user-error";
import { VERSION } from "./version";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/** Serves from this process until it is stopped, and installs the plugin as `pluginFile`. Gives the port. */
export async function serve(invocation: Invocation, pluginFile: string | undefined, print: (line: string) => void) {
	watchFiles(Object.values(settingsFiles(invocation)).flat(), reload);
	let settings = readSettings(invocation);
	let configuration = configurationFrom(settings);
	const port = requestedPort(invocation, settings);
	const secret = savedSecret(settings.home) ?? newSecret();
	const hide = (text: string) => redact(text, [secret, ...configuration.keys]);
	const log = (line: string) => print(hide(line));
	const model = () => describeChoice(configuration.choice, settings);
	const build = buildOf(invocation.cliFile);
	let marker: ReturnType<typeof keepMarker> | undefined;
	const switchMemory = switchInFolder(settings.home, log);
	const app = createApp({ secret, ...configuration, build, log, switchMemory, onHealthCheck: () => marker?.restore() });

	function logSettings() {
		for (const fault of settings.faults) if (!model().includes(fault)) log(fault);
		log(model());
	}

	function reload() {
		try {
			const portBefore = portSetting(settings);
			settings = readSettings(invocation);
			configuration = configurationFrom(settings);
			app.reconfigure(configuration);
			log("The settings have changed.");
			if (portSetting(settings) !== portBefore) log("STUDWRIGHT_PORT takes effect when the relay next starts.");
			logSettings();
		} catch (error) {
			log(`${messageOf(error)} The earlier settings stay in use.`);
		}
	}

	app.post(CONTROL_ROUTES.describe, (context) => {
		const envFile = Object.keys(settings.project).length > 0 ? settings.projectFile : undefined;
		const description = { pid: process.pid, version: VERSION, build, pluginFile, envFile, model: hide(model()) };
		return context.json(description satisfies RelayDescription);
	});
	app.post(CONTROL_ROUTES.retire, (context) => {
		const isStopping = !app.isBusy();
		if (isStopping) {
			log("Another start of Studwright is taking over.");
			setImmediate(stop);
		}
		return context.json({ isStopping } satisfies Retirement);
	});
	app.post(CONTROL_ROUTES.stop, (context) => {
		setImmediate(stop);
		return context.json({});
	});

	// Take the port before writing anything, so that a relay that cannot start does not overwrite the running one's
	// secret and plugin.
	const server = await openServer(app, port);
	const address = { port: portOf(server), secret };
	const stop = stopper(app, server, log);
	try {
		loadSecret(settings.home, secret);
		marker = keepMarker(settings.home, address);
	} catch (error) {
		server.close();
		if (error instanceof UserError) throw error;
		throw new UserError(`Cannot write to ${settings.home} (${messageOf(error)}). Set STUDWRIGHT_HOME elsewhere.`);
	}
	for (const signal of STOP_SIGNALS) process.on(signal, stop);

	if (pluginFile !== undefined && existsSync(pluginFile)) app.expectWindows();
	if (invocation.options["no-install"] !== true) {
		const pairing = { ...address, command: startCommand(invocation, settings, address.port) };
		const { ok, message } = installPlugin({ source: builtPlugin(invocation), file: pluginFile, pairing });
		log(message);
		if (!ok) app.reportInstallProblem(message);
	}
	try {
		new Autostart(settings.home).refresh(invocation.cliFile);
	} catch (error) {
		log(messageOf(error));
	}
	logSettings();
	return address.port;
}

function portSetting(settings: Settings): string | undefined {
	return settingsInEffect(settings).STUDWRIGHT_PORT;
}

function stopper(app: RelayApp, server: Server, log: (line: string) => void): () => void {
	return () => {
		// Close the connections first, so that the plugin sees a lost relay instead of a cancelled request.
		server.close().closeAllConnections();
		app.closeWindows();
		log("Studwright has stopped.");
		process.exit(0);
	};
}
