import { dirname, join, resolve } from "node:path";
import { createApp } from "./app";
import { choosePort, type Options } from "./config/options";
import { loadSecret } from "./config/secret";
import { allKeys, isRedirectedByProject, readSettings, settingsInEffect, type Settings } from "./config/settings";
import { installPlugin, PLUGIN_FILE } from "./install/install-plugin";
import { findPluginsFolder } from "./install/plugins-folder";
import { startCommand } from "./install/start-command";
import { chooseProvider, type ProviderChoice } from "./providers/choice";
import { redact } from "./redaction";
import { listen, LOOPBACK } from "./server/listen";
import { VERSION } from "./version";

/** The default command: serves, and installs the plugin that lies beside `cliFile`. */
export async function serve(options: Options, cliFile: string): Promise<void> {
	const settings = readSettings({ environment: process.env, cwd: process.cwd(), envFile: options.env });
	const wantedPort = choosePort(options.port, settingsInEffect(settings).STUDWRIGHT_PORT);
	const secret = loadSecret(settings.home);
	const keys = allKeys(settings);
	const choice = chooseProvider(settings);
	const log = (line: string) => console.log(redact(line, [secret, ...keys]));

	// The port comes first, so that a relay that cannot start leaves the running one's plugin alone.
	const port = await listen(createApp({ secret, choice, keys, log }), wantedPort);
	if (options["no-install"] !== true) {
		const chosenFolder = options["plugins-dir"];
		log(
			installPlugin({
				source: join(dirname(cliFile), PLUGIN_FILE),
				folder: chosenFolder === undefined ? findPluginsFolder() : resolve(chosenFolder),
				pairing: { port, secret, command: startCommand(cliFile, options) },
			}),
		);
	}
	log(describeChoice(choice, settings));
	log(`Studwright ${VERSION} is listening on http://${LOOPBACK}:${port} (Ctrl+C stops it).`);
}

function describeChoice(choice: ProviderChoice, settings: Settings): string {
	if (choice.kind === "no-key") return choice.message;
	const { provider, model, baseUrl, key, keyName } = choice.upstream;
	const address = isRedirectedByProject(settings) ? `${baseUrl} (set in ${settings.projectFile})` : baseUrl;
	const credentials = key === undefined ? "no key" : `the key in ${keyName}`;
	return `Model: ${model ?? "the first that the server lists"}, from ${provider.label} at ${address}, with ${credentials}.`;
}
