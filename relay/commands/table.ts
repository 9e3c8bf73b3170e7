import type { Invocation } from "../config/invocation";
import { OPTIONS, parseOptions, type Options } from "../config/options";
import { UserError } from "../user-error";
import { VERSION } from "../version";

interface Command {
	/** A command with no help is internal, and is not listed. */
	readonly help?: string;
	readonly options: readonly (keyof Options)[];
	/** Imports the command's code on demand, so that running one command does not load the others. */
	readonly load: () => Promise<(invocation: Invocation) => void | Promise<void>>;
}

const COMMON_OPTIONS = ["port", "env", "plugins-dir"] as const;

const COMMANDS: Readonly<Record<string, Command>> = {
	start: {
		help: "Install or update the plugin, then relay its requests to your model (the default)",
		options: [...COMMON_OPTIONS, "no-install", "background"],
		load: async () => (await import("./start")).start,
	},
	stop: {
		help: "Stop the running relay",
		options: COMMON_OPTIONS,
		load: async () => (await import("./stop")).stop,
	},
	install: {
		help: "Install or update the plugin only",
		options: COMMON_OPTIONS,
		load: async () => (await import("./install")).install,
	},
	uninstall: {
		help: "Remove the plugin and autostart, and stop the relay. Your settings stay",
		options: COMMON_OPTIONS,
		load: async () => (await import("./install")).uninstall,
	},
	autostart: {
		help: "Start the relay each time you log in",
		options: [...COMMON_OPTIONS, "no-install", "remove"],
		load: async () => (await import("./autostart")).autostart,
	},
	doctor: {
		help: "Say what is set up, what is wrong and how to fix it",
		options: [...COMMON_OPTIONS, "json", "offline"],
		load: async () => (await import("./doctor")).doctor,
	},
	mcp: {
		help: "Serve an MCP client on stdio, through the running relay or one that it starts",
		options: [...COMMON_OPTIONS, "no-install", "read-only", "timeout"],
		load: async () => (await import("../mcp/command")).mcp,
	},
	login: { options: [], load: async () => (await import("./autostart")).login },
	detached: {
		options: [...COMMON_OPTIONS, "no-install"],
		load: async () => (await import("./start")).startDetached,
	},
};

const LISTED = Object.entries(COMMANDS).filter(([, { help }]) => help !== undefined);

export async function runCommand(args: string[], cliFile: string): Promise<void> {
	const { values: options, positionals } = parseOptions(args);
	const [name = "start", ...extra] = positionals;
	if (options.help === true || name === "help") return console.log(usage());
	if (options.version === true) return console.log(VERSION);

	// The error does not quote the arguments, since one may be a key.
	const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
	if (command === undefined || extra.length > 0) {
		const names = LISTED.map(([listed]) => listed).join(", ");
		throw new UserError(`Give at most one of the commands ${names}, and put quotes around a path that has spaces.`);
	}
	const stray = Object.keys(options).find((option) => !command.options.includes(option as keyof Options));
	if (stray !== undefined) throw new UserError(`--${stray} does not go with ${name}. --help lists the options.`);

	const run = await command.load();
	await run({ options, cliFile, environment: process.env, cwd: process.cwd(), envFile: options.env });
}

function usage(): string {
	const row = (term: string, help = "") => `  ${term.padEnd(19)}${help}`;
	const options = Object.entries(OPTIONS).map(([name, option]) =>
		row(`--${name} ${"value" in option ? option.value : ""}`, option.help),
	);
	const commands = LISTED.map(([name, { help }]) => row(name, help));
	return ["Usage: studwright [command] [options]", "", ...commands, "", ...options].join("\n");
}
