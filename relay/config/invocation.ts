import { choosePort, type Options } from "./options";
import { settingsInEffect, type Settings, type SettingsSources } from "./settings";

/** How the program was started. Every command takes one. */
export interface Invocation extends SettingsSources {
	readonly options: Options;
	/** The built `cli.js`. The built plugin lies beside it. */
	readonly cliFile: string;
}

export function requestedPort({ options }: Invocation, settings: Settings): number {
	return choosePort(options.port, settingsInEffect(settings).STUDWRIGHT_PORT);
}
