import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { Autostart } from "../autostart/autostart";
import { homeOfCopy } from "../autostart/own-copy";
import { NETWORK_NAMES } from "../config/env-text";
import { requestedPort, type Invocation } from "../config/invocation";
import { KEY_NAMES } from "../config/keys";
import { choosePort } from "../config/options";
import { homeOf, readSettings } from "../config/settings";
import { writePrivately } from "../config/write-file";
import { commandLine, startCommand } from "../install/start-command";
import { UserError } from "../user-error";
import { findOwnRelay, joinOrStartRelay } from "./join";
import { inPlaceOf } from "./take-over";
import type { Ask } from "./terminal";

function askedFile(invocation: Invocation): string {
	return join(homeOf(invocation), "autostart-asked");
}

function turnOn(invocation: Invocation): void {
	const settings = readSettings(invocation);
	const port = requestedPort(invocation, settings);
	if (port === 0) throw new UserError("The plugin must find the relay after each login, so the port cannot be 0.");
	const { "plugins-dir": folder, "no-install": noInstall } = invocation.options;
	// The files are read at each login, so only what they do not say is kept. The project's may be written later.
	const portInFiles = choosePort(undefined, { ...settings.user, ...settings.project }.STUDWRIGHT_PORT);
	const args = [
		...["--env", settings.projectFile],
		...(port === portInFiles ? [] : ["--port", String(port)]),
		...(folder === undefined ? [] : ["--plugins-dir", resolve(invocation.cwd, folder)]),
		...(noInstall ? ["--no-install"] : []),
	];
	const location = new Autostart(settings.home).turnOn(invocation.cliFile, args);
	console.log(`The relay will start when you log in (${location}).`);
	console.log(`To undo that: ${commandLine(invocation, ["autostart", "--remove"])}`);

	const isLost = (name: string) => !(name in settings.user) && !/^STUDWRIGHT_(HOME|PORT)$/.test(name);
	const matters = (name: string) => [...KEY_NAMES, ...NETWORK_NAMES].includes(name) || name.startsWith("STUDWRIGHT_");
	const lost = Object.keys(settings.environment).filter((name) => matters(name) && isLost(name));
	if (lost.length === 0) return;
	console.log(
		`A login may not have this terminal's ${lost.join(", ")}. If the relay needs that, put it in ${settings.userFile}.`,
	);
}

/** `studwright autostart`: the relay starts at each login as it runs now, or as these options say. */
export async function autostart(invocation: Invocation): Promise<void> {
	if (invocation.options.remove === true) {
		const wasOn = new Autostart(homeOf(invocation)).turnOff({ whoseEver: true });
		return console.log(
			wasOn ? "The relay will no longer start when you log in." : "The relay was not set to start at login.",
		);
	}
	const running = await findOwnRelay(invocation);
	turnOn(running === undefined ? invocation : inPlaceOf(running, invocation));
	writePrivately(askedFile(invocation), "");
	if (running !== undefined) return;
	const settings = readSettings(invocation);
	console.log(`To start it now: ${startCommand(invocation, settings, requestedPort(invocation, settings))}`);
}

/** Asks once whether the relay should start at login. Returns whether it now will. */
export async function offerAutostart(invocation: Invocation, ask: Ask): Promise<boolean> {
	const settings = readSettings(invocation);
	const isPointless = !new Autostart(settings.home).isPossible || requestedPort(invocation, settings) === 0;
	if (isPointless || existsSync(askedFile(invocation))) return false;
	const answer = await ask("Start Studwright's relay each time you log in? Press Enter for yes, or type n and Enter: ");
	writePrivately(askedFile(invocation), "");
	if (!/^(y|ok|sure|$)/i.test(answer.trim())) {
		console.log(`If you change your mind: ${commandLine(invocation, ["autostart"])}`);
		return false;
	}
	try {
		turnOn(invocation);
		return true;
	} catch (error) {
		// The relay is still worth starting.
		if (!(error instanceof UserError)) throw error;
		console.log(error.message);
		return false;
	}
}

/** What the login item runs, from the copy in the user's folder. */
export async function login({ cliFile, environment }: Invocation): Promise<void> {
	await joinOrStartRelay(new Autostart(homeOfCopy(cliFile)).invocation(environment));
}
