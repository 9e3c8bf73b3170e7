import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { createInstance, type PackedInstance } from "./instance";
import { attributesElement, propertyElement } from "./properties";
import { type ProjectScope, readPath } from "./read-path";

interface ProjectNode {
	$className?: string;
	$path?: string;
	$properties?: Record<string, unknown>;
	$attributes?: Record<string, unknown>;
	[child: string]: unknown;
}

interface Project {
	name?: string;
	tree: ProjectNode;
	globIgnorePaths?: string[];
}

const GLOB_PARTS: Record<string, string> = { "**/": "(.*/)?", "**": ".*", "*": ".*", "?": "." };

/** As in Rojo, a single `*` crosses folders too. */
function globToRegExp(glob: string): RegExp {
	return new RegExp(`^${glob.replace(/\*\*\/|\*\*|[^\w/]/g, (part) => GLOB_PARTS[part] ?? `\\${part}`)}$`);
}

/** The class that a node has by its position alone: services, and StarterPlayer's two containers. */
function impliedClass(name: string, parentClass?: string): string | undefined {
	const isContainer = parentClass === "StarterPlayer" && /^Starter(Player|Character)Scripts$/.test(name);
	return parentClass === "DataModel" || isContainer ? name : undefined;
}

function readNode(name: string, node: ProjectNode, folder: string, scope: ProjectScope, parentClass?: string) {
	const path = node.$path === undefined ? undefined : resolve(folder, node.$path);
	if (path && !existsSync(path)) throw new Error(`The $path of ${name} does not exist: ${path}`);
	const fromPath = path ? readPath(path, scope) : undefined;
	const pathClass = fromPath?.className === "Folder" ? undefined : fromPath?.className;
	if (pathClass && node.$className) throw new Error(`${name} has a $className, but its $path is a ${pathClass}.`);
	const className = pathClass ?? node.$className ?? impliedClass(name, parentClass) ?? fromPath?.className;
	if (!className) throw new Error(`${name} needs a $className, or a $path to something that Rojo reads.`);

	const instance: PackedInstance = { ...(fromPath ?? createInstance(className, name)), className, name };
	for (const [property, json] of Object.entries(node.$properties ?? {})) {
		instance.properties.set(property, propertyElement(property, json));
	}
	if (node.$attributes) instance.properties.set("AttributesSerialize", attributesElement(node.$attributes));
	for (const childName of Object.keys(node).sort()) {
		if (childName.startsWith("$")) continue;
		instance.children.push(readNode(childName, node[childName] as ProjectNode, folder, scope, className));
	}
	return instance;
}

/** Reads a Rojo project file into a tree. A nested project keeps the ignore rules of those around it. */
export function readProject(file: string, outerIgnores: ProjectScope["isIgnored"] = () => false): PackedInstance {
	const project = JSON.parse(readFileSync(file, "utf8")) as Project;
	const folder = dirname(resolve(file));
	const globs = (project.globIgnorePaths ?? []).map(globToRegExp);
	const isIgnored = (path: string) =>
		outerIgnores(path) || globs.some((glob) => glob.test(relative(folder, path).replaceAll("\\", "/")));
	const scope = { isIgnored, readProject: (nested: string) => readProject(nested, isIgnored) };
	return readNode(project.name ?? basename(folder), project.tree, folder, scope);
}
