import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { codeOf, messageOf, UserError } from "../user-error";
import { decodeEnv, NETWORK_NAMES, parseEnv, plainText, SETTING_NAMES } from "./env-text";
import { isPlaceholder, KEY_NAMES } from "./keys";

/** Settings by name. None is empty. */
export type SettingValues = Readonly<Record<string, string>>;

export interface Settings {
	/** The user's folder. */
	readonly home: string;
	readonly environment: SettingValues;
	/** `./.env`, or the file that `--env` names. */
	readonly projectFile: string;
	readonly project: SettingValues;
	readonly userFile: string;
	readonly user: SettingValues;
	/** One sentence for each line of a file that could not be used. */
	readonly faults: readonly string[];
}

export interface SettingsSources {
	readonly environment: Readonly<Record<string, string | undefined>>;
	readonly cwd: string;
	readonly envFile?: string;
}

/** The user's folder. */
export function homeOf({ environment, cwd }: SettingsSources): string {
	return resolve(cwd, environment.STUDWRIGHT_HOME || join(homedir(), ".studwright"));
}

/** The files that may hold settings, present or not. Notepad adds `.txt` to a name, and Explorer hides it. */
export function settingsFiles(sources: SettingsSources): Record<"project" | "user", [string, string]> {
	const [project, user] = [resolve(sources.cwd, sources.envFile ?? ".env"), join(homeOf(sources), ".env")];
	return { project: [project, `${project}.txt`], user: [user, `${user}.txt`] };
}

export function readSettings(sources: SettingsSources): Settings {
	const files = settingsFiles(sources);
	const user = readEnvFiles(files.user);
	const project = readEnvFiles(files.project);
	if (sources.envFile !== undefined && !project.exists) {
		throw new UserError(`Cannot read the settings file ${project.file}: there is no such file.`);
	}
	const misplaced = NETWORK_NAMES.filter((name) => name in project.values && project.file !== user.file).map(
		(name) => `${name} in ${project.file} is not used, since it could expose your key: move it to ${user.file}.`,
	);
	return {
		home: homeOf(sources),
		environment: fromEnvironment(sources.environment),
		projectFile: project.file,
		project: project.values,
		userFile: user.file,
		user: user.values,
		faults: [...new Set([...project.faults, ...user.faults, ...misplaced])],
	};
}

/** Whether the base URL comes from the project's `.env`, which someone else may have written. */
export function isRedirectedByProject({ environment, project }: Settings): boolean {
	return environment.STUDWRIGHT_BASE_URL === undefined && project.STUDWRIGHT_BASE_URL !== undefined;
}

/** Each setting from the first source that has it. A base URL from the project's file gets only that file's keys. */
export function settingsInEffect(settings: Settings): SettingValues {
	const merged = { ...settings.user, ...settings.project, ...settings.environment };
	if (!isRedirectedByProject(settings)) return merged;
	const withoutKeys = Object.entries(merged).filter(([name]) => !KEY_NAMES.includes(name));
	const ownKeys = Object.entries(settings.project).filter(([name]) => KEY_NAMES.includes(name));
	return Object.fromEntries([...withoutKeys, ...ownKeys]);
}

/** Whether the relay may look for other programs on this computer: model servers, and Rojo. */
export function mayDiscover(settings: Settings): boolean {
	return !/^(0|false|no|off)$/i.test(settingsInEffect(settings).STUDWRIGHT_DISCOVER ?? "");
}

/** Every key in any source, used or not. */
export function allKeys({ environment, project, user }: Settings): string[] {
	return [environment, project, user].flatMap((values) => KEY_NAMES.flatMap((name) => values[name] ?? []));
}

function fromEnvironment(environment: SettingsSources["environment"]): SettingValues {
	const values: Record<string, string> = {};
	for (const [given, text = ""] of Object.entries(environment)) {
		// Many programs write a proxy's variables in small letters.
		const name = NETWORK_NAMES.includes(given.toUpperCase()) ? given.toUpperCase() : given;
		const isKey = KEY_NAMES.includes(name);
		if (!SETTING_NAMES.includes(name) && !name.startsWith("STUDWRIGHT_")) continue;
		// The Command Prompt keeps the quotes of `set NAME="value"`.
		const value = plainText(text).replace(/^(["'])(.*)\1$/, "$2");
		if (value !== "" && !(isKey && isPlaceholder(value))) values[name] = value;
	}
	return values;
}

function readEnvFiles(files: [string, string]) {
	const found = files.flatMap((file) => readEnvFile(file) ?? []);
	return {
		exists: found.length > 0,
		file: found[0]?.file ?? files[0],
		values: { ...found[1]?.values, ...found[0]?.values },
		faults: found.flatMap(({ file, faults }) => faults.map((at) => `Line ${at.lineNumber} of ${file} ${at.fault}.`)),
	};
}

function readEnvFile(file: string) {
	try {
		return { file, ...parseEnv(decodeEnv(readFileSync(file))) };
	} catch (error) {
		// A Python environment is often a folder named .env.
		if (["ENOENT", "EISDIR", "ENOTDIR"].includes(codeOf(error) ?? "")) return undefined;
		throw new UserError(`Cannot read the settings file ${file}: ${messageOf(error)}.`);
	}
}
