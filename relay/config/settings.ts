import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parse } from "dotenv";
import { PROVIDER_KEY_NAMES } from "../providers/table";
import { codeOf, messageOf, UserError } from "../user-error";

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
}

export interface SettingsSources {
	readonly environment: Readonly<Record<string, string | undefined>>;
	readonly cwd: string;
	readonly envFile?: string;
}

const KEY_NAMES = [...PROVIDER_KEY_NAMES, "STUDWRIGHT_API_KEY"];

export function readSettings({ environment, cwd, envFile }: SettingsSources): Settings {
	const home = resolve(cwd, environment.STUDWRIGHT_HOME || join(homedir(), ".studwright"));
	const projectFile = resolve(cwd, envFile ?? ".env");
	const userFile = join(home, ".env");
	return {
		home,
		environment: ours(environment),
		projectFile,
		project: readEnvFile(projectFile, { required: envFile !== undefined }),
		userFile,
		user: readEnvFile(userFile, { required: false }),
	};
}

/** Whether requests go to an address that came with the current folder, which may be someone else's. */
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

/** Every key in any source, used or not. */
export function allKeys({ environment, project, user }: Settings): string[] {
	return [environment, project, user].flatMap((values) => KEY_NAMES.flatMap((name) => values[name] ?? []));
}

function ours(values: SettingsSources["environment"]): SettingValues {
	return Object.fromEntries(
		Object.entries(values)
			.map(([name, value]) => [name, value?.trim() ?? ""] as const)
			.filter(([name, value]) => value !== "" && (name.startsWith("STUDWRIGHT_") || KEY_NAMES.includes(name))),
	);
}

function readEnvFile(file: string, { required }: { required: boolean }): SettingValues {
	try {
		return ours(parse(decode(readFileSync(file))));
	} catch (error) {
		// A Python environment is often a folder named .env.
		const absent = ["ENOENT", "EISDIR", "ENOTDIR"].includes(codeOf(error) ?? "");
		if (absent && !required) return {};
		throw new UserError(
			`Cannot read the settings file ${file}: ${absent ? "there is no such file" : messageOf(error)}.`,
		);
	}
}

/** Windows PowerShell writes UTF-16, also when it appends to a UTF-8 file. */
function decode(bytes: Buffer): string {
	const mark = bytes.subarray(0, 2).toString("hex");
	const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
	return new TextDecoder(encoding).decode(bytes).replaceAll("\0", "");
}
