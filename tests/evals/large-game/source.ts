/** Luau sources by their full names. */
export type Scripts = Record<string, string>;

export const FRAMEWORK = "ReplicatedStorage.Framework";
export const SHARED = "ReplicatedStorage.Shared";
export const SERVER = "ServerScriptService.Server";
export const CLIENT = "StarterPlayer.StarterPlayerScripts.Client";

const LIBRARIES = {
	[FRAMEWORK]: ["Loader", "Net", "Signal", "Tables", "Ui"],
	[SHARED]: ["Defs", "Messages", "PetMath"],
};

/** Puts the services and libraries that the code uses above it. */
export function withImports(code: string, ownName = ""): string {
	const uses = (name: string) => name !== ownName && new RegExp(`(?<![\\w."])${name}[.:[]`).test(code);
	const requires = Object.entries(LIBRARIES).flatMap(([folder, names]) =>
		names.filter(uses).map((name) => `local ${name} = require(${folder}.${name})\n`),
	);
	const services = ["DataStoreService", "HttpService", "Players", "ReplicatedStorage", "RunService"]
		.filter((name) => uses(name) || (name === "ReplicatedStorage" && requires.length > 0))
		.map((name) => `local ${name} = game:GetService("${name}")\n`);
	return [services.join(""), requires.join(""), `${code.trim()}\n`].filter(Boolean).join("\n");
}

/**
 * Makes a ModuleScript of each body, in which `Self` stands for the module. A service or controller is given its `Needs`,
 * which are the capitalised fields of `self` that it uses.
 */
export function modules(folder: string, bodies: Scripts, fields = ""): Scripts {
	const entries = Object.entries(bodies).map(([name, body]) => {
		const needs = [...new Set(body.match(/(?<=self\.)[A-Z]\w+(?=[.:])/g))].map((need) => `"${need}"`).join(", ");
		const table = /(Service|Controller)$/.test(name) ? `{\n\tNeeds = {${needs && ` ${needs} `}},\n${fields}}` : "{}";
		const code = `local Self = ${table}\n\n${body.trim().replace(/^end\n(?!\n)/gm, "end\n\n")}\n\nreturn Self`;
		return [`${folder}.${name}`, withImports(code.replace(/\bSelf\b/g, name), name)];
	});
	return Object.fromEntries(entries);
}

/** A value as a Luau literal, with a line for each field. */
export function literal(value: unknown, indent = ""): string {
	if (typeof value !== "object" || value === null) return JSON.stringify(value);
	const fields = Object.entries(value).filter(([, field]) => field !== undefined);
	const inner = `${indent}\t`;
	const lines = fields.map(
		([key, field]) => `${inner}${Array.isArray(value) ? "" : `${key} = `}${literal(field, inner)},\n`,
	);
	return lines.length === 0 ? "{}" : `{\n${lines.join("")}${indent}}`;
}

export const dataModule = (value: object) => `return ${literal(value)}\n`;

/** Gives the same numbers for the same seed. */
export function seeded(seed: number) {
	const between = (low: number, high: number) => {
		seed = (seed * 48271) % 2147483647;
		return low + (seed % (high - low + 1));
	};
	return { between, pick: <Item>(items: readonly Item[]) => items[between(0, items.length - 1)] as Item };
}
