import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { buildOf, compareBuilds } from "../build";
import type { Invocation } from "../config/invocation";
import { parseOptions } from "../config/options";
import { thisComputer, type Computer } from "../install/computer";
import { isObject, parseJson } from "../json";
import { messageOf, UserError } from "../user-error";
import type { LoginItem } from "./login-item";
import { copiedCli, copyBuild, copyFolder } from "./own-copy";
import { desktopEntry, launchAgent } from "./unix-items";
import { runKeyValue } from "./windows-item";

/** What a login starts the relay with. It is kept as `login.json`, beside the copy. */
export interface LoginSetup {
	readonly node: string;
	readonly args: readonly string[];
}

export type AutostartState =
	| { readonly kind: "off" }
	| { readonly kind: "on"; readonly location: string }
	/** `cause` completes the sentence "The relay will not start at login: ...". */
	| { readonly kind: "broken"; readonly cause: string };

/** A link on PATH, such as Homebrew's, outlasts an update of Node. One that a version manager makes for one shell does not. */
function lastingNode({ environment = {} }: Computer): string {
	const links = (environment.PATH ?? "")
		.split(delimiter)
		.filter((folder) => folder !== "" && !/multishell|node_modules/.test(folder))
		.map((folder) => join(folder, basename(process.execPath)));
	return links.find((link) => existsSync(link) && realpathSync(link) === process.execPath) ?? process.execPath;
}

/** Starting the relay at login, for one user's folder. */
export class Autostart {
	private readonly item: LoginItem;
	private readonly setupFile: string;

	constructor(
		private readonly home: string,
		private readonly computer: Computer = thisComputer(),
	) {
		const { platform } = computer;
		this.item = (platform === "win32" ? runKeyValue : platform === "darwin" ? launchAgent : desktopEntry)(computer);
		this.setupFile = join(copyFolder(home), "login.json");
	}

	/** WSL has no login of its own, and stops its programs when its last terminal closes. */
	get isPossible(): boolean {
		return this.computer.windowsDrive === undefined;
	}

	get setup(): LoginSetup | undefined {
		const saved = existsSync(this.setupFile) ? parseJson(readFileSync(this.setupFile, "utf8")) : undefined;
		return isObject(saved) && Array.isArray(saved.args) ? (saved as unknown as LoginSetup) : undefined;
	}

	/** What a login with this environment starts the relay with. */
	invocation(environment: Invocation["environment"]): Invocation {
		const { home } = this;
		const { values } = parseOptions([...(this.setup?.args ?? [])]);
		// The project that held the settings may be gone. A relay with no key can at least tell the widget so.
		const envFile = [values.env ?? [], `${values.env}.txt`].flat().find(existsSync);
		const options = { ...values, env: envFile };
		return {
			options,
			envFile,
			cliFile: copiedCli(home),
			cwd: home,
			environment: { ...environment, STUDWRIGHT_HOME: home },
		};
	}

	state(): AutostartState {
		const { setup, item } = this;
		const cli = copiedCli(this.home);
		const broken = (cause: string) => ({ kind: "broken", cause }) as const;
		if (!item.runs(cli)) return setup === undefined ? { kind: "off" } : broken(`${item.location} is gone`);
		if (setup === undefined || !existsSync(cli)) return broken(`its copy in ${copyFolder(this.home)} is gone`);
		return existsSync(setup.node)
			? { kind: "on", location: item.location }
			: broken(`there is no Node at ${setup.node}`);
	}

	/** Gives where the login item is. */
	turnOn(cliFile: string, args: readonly string[]): string {
		if (!this.isPossible) {
			throw new UserError("WSL cannot start a program at login. Install Node in Windows, and set Studwright up there.");
		}
		const setup = { node: lastingNode(this.computer), args };
		try {
			if (compareBuilds(buildOf(copiedCli(this.home)), buildOf(cliFile)) === "older") copyBuild(cliFile, this.home);
			this.item.write({ node: setup.node, cli: copiedCli(this.home) });
			writeFileSync(this.setupFile, JSON.stringify(setup));
		} catch (error) {
			throw new UserError(`Cannot make the relay start at login, in ${this.item.location} (${messageOf(error)}).`);
		}
		return this.item.location;
	}

	/** Keeps what starts at login up to date with this build and this Node. It never turns autostart on. */
	refresh(cliFile: string): void {
		const { setup } = this;
		if (setup === undefined) return;
		const age = compareBuilds(buildOf(copiedCli(this.home)), buildOf(cliFile));
		if ((age !== "older" && existsSync(setup.node)) || !this.item.runs(copiedCli(this.home))) return;
		this.turnOn(cliFile, setup.args);
	}

	/**
	 * Returns whether it was on. A login item that runs another folder's copy is removed only with `whoseEver`.
	 * The copy stays, since the start command that the widget shows may name it.
	 */
	turnOff({ whoseEver = false } = {}): boolean {
		try {
			const wasOn = (whoseEver || this.item.runs(copiedCli(this.home))) && this.item.remove();
			rmSync(this.setupFile, { force: true });
			return wasOn;
		} catch (error) {
			throw new UserError(`Cannot remove ${this.item.location} (${messageOf(error)}).`);
		}
	}
}
