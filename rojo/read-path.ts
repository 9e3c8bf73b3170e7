import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { createInstance, type PackedInstance } from "./instance";
import { readModel } from "./read-model";
import { textElement } from "./write-xml";

/** The ignore rules of the enclosing project, and a way to read a nested one. */
export interface ProjectScope {
	isIgnored: (path: string) => boolean;
	readProject: (file: string) => PackedInstance;
}

const SCRIPT = /^(.+?)(\.server|\.client)?\.luau?$/;
const ONLY_ROJO = /\.(json|jsonc|toml|ya?ml|csv|rbxm|plugin\.luau?)$/;

function withText(className: string, name: string, file: string): PackedInstance {
	const instance = createInstance(className, name);
	const text = readFileSync(file, "utf8");
	try {
		if (className === "StringValue") instance.properties.set("Value", textElement("string", "Value", text));
		else instance.properties.set("Source", textElement("ProtectedString", "Source", text));
	} catch (cause) {
		throw new Error(`${file}: ${(cause as Error).message}`, { cause });
	}
	return instance;
}

function readFile(file: string, scope: ProjectScope): PackedInstance | undefined {
	const fileName = basename(file);
	if (fileName.endsWith(".project.json")) return scope.readProject(file);
	if (ONLY_ROJO.test(fileName))
		throw new Error(`Only Rojo can pack ${file}. List it in globIgnorePaths to leave it out.`);
	if (fileName.endsWith(".rbxmx")) return readModel(file, basename(file, ".rbxmx"));
	if (fileName.endsWith(".txt")) return withText("StringValue", basename(file, ".txt"), file);
	const [, name, side] = SCRIPT.exec(fileName) ?? [];
	if (name === undefined) return undefined;
	return withText(side === ".server" ? "Script" : side === ".client" ? "LocalScript" : "ModuleScript", name, file);
}

function readFolder(folder: string, scope: ProjectScope): PackedInstance {
	const project = join(folder, "default.project.json");
	if (existsSync(project)) return scope.readProject(project);

	const fileNames = readdirSync(folder).sort();
	const init = fileNames.find((fileName) => SCRIPT.exec(fileName)?.[1] === "init");
	const instance =
		(init === undefined ? undefined : readFile(join(folder, init), scope)) ?? createInstance("Folder", "");
	instance.name = basename(folder);
	instance.children = fileNames
		.filter((fileName) => fileName !== init && !scope.isIgnored(join(folder, fileName)))
		.flatMap((fileName) => readPath(join(folder, fileName), scope) ?? []);
	return instance;
}

/** Turns a file or folder into an instance by Rojo's naming rules. Returns `undefined` for a file that Rojo skips. */
export function readPath(path: string, scope: ProjectScope): PackedInstance | undefined {
	return statSync(path).isDirectory() ? readFolder(path, scope) : readFile(path, scope);
}
