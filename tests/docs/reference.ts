import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { ACTIONS } from "../../plugin-src/protocol/actions";
import type { ActionDeclaration, ArgumentDeclaration } from "../../plugin-src/protocol/declaration";
import type { Tool } from "../../relay/mcp/tool";
import { TOOL_GROUPS, TOOLS } from "../../relay/mcp/tools";
import { CHAT_ACTIONS } from "../../relay/reply/chat-actions";

interface Schema {
	type?: string;
	description?: string;
	enum?: string[];
	items?: Schema;
	properties?: Record<string, Schema>;
	required?: readonly string[];
}

const NOTICE = "<!-- Written by `npm run docs`. Edit the declarations in the code, not this page. -->";
const OPTIONAL = "`?` marks an optional argument.";

const code = (text: string) => `\`${text}\``;

/** Plain text as Markdown, with its JSON as code. */
function prose(text: string): string {
	const pieces = text.split(/(\[(?:[^[\]]|\[[^\]]*\])*\]|\{[^}]*\})/);
	return pieces.map((piece, index) => (index % 2 === 1 ? code(piece) : piece.replace(/[*<]/g, "\\$&"))).join("");
}

function table(heading: string[], rows: string[][]): string {
	const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
	return [heading, heading.map(() => "---"), ...rows].map(line).join("\n");
}

function argumentList(args: readonly ArgumentDeclaration[]): string {
	const write = ({ name, optional, choices }: ArgumentDeclaration) =>
		code(name + (optional === true ? "?" : "")) + (choices === undefined ? "" : ` (${choices.join(", ")})`);
	return args.map(write).join(", ");
}

function actionsPage(): string[] {
	const row = ({ name, args, help }: ActionDeclaration) => [code(name), argumentList(args), prose(help)];
	const inChat = (wanted: string) => CHAT_ACTIONS.filter(({ access }) => access === wanted).map(row);
	const mcpRows = (ACTIONS as readonly ActionDeclaration[]).flatMap((action) => {
		if (action.mcpOnly === true) return [row(action)];
		const args = action.args.filter(({ mcpOnly }) => mcpOnly === true);
		return args.length === 0 ? [] : [row({ ...action, args, help: "Takes these as well." })];
	});
	const heading = ["Action", "Arguments", "What it does"];
	return [
		"# Actions",
		`What the model can do, in the words that it is given. ${OPTIONAL}`,
		"## Changes",
		table(heading, inChat("write")),
		"## Reads",
		table(heading, inChat("read")),
		"## Only for MCP tools",
		table(heading, mcpRows),
	];
}

function typeName({ type = "any", items, enum: words }: Schema): string {
	return words?.map(code).join(", ") ?? (items === undefined ? type : `list of ${typeName(items)}`);
}

function argumentRows({ properties = {}, required = [] }: Schema, prefix = ""): string[][] {
	return Object.entries(properties).flatMap(([name, schema]) => [
		[code(prefix + name + (required.includes(name) ? "" : "?")), typeName(schema), prose(schema.description ?? "")],
		...argumentRows(schema.items ?? schema, `${prefix}${name}${schema.items === undefined ? "" : "[]"}.`),
	]);
}

function effectOf({ readOnly, annotations }: Tool): string {
	if (readOnly) return annotations?.readOnlyHint === false ? "Offered under `--read-only`." : "Read-only.";
	return annotations?.destructiveHint === true ? "Can overwrite or remove." : "Only adds.";
}

function toolSection(tool: Tool): string {
	const rows = argumentRows(tool.inputSchema);
	const args = rows.length === 0 ? [] : [table(["Argument", "Type", "Meaning"], rows)];
	return [`### ${code(tool.name)}`, `${prose(tool.description)} _${effectOf(tool)}_`, ...args].join("\n\n");
}

function toolsPage(): string[] {
	const windowless = TOOLS.filter((tool) => tool.windowless === true).map(({ name }) => code(name));
	return [
		"# MCP tools",
		`What [MCP clients](../mcp.md) are offered. ${OPTIONAL} Every tool but ${windowless.join(", ")} also takes \`window?\`.`,
		...Object.entries(TOOL_GROUPS).flatMap(([heading, tools]) => [`## ${heading}`, ...tools.map(toolSection)]),
	];
}

/** Each group's heading, and the file in `plugin-src/checks/` and the constant that hold its titles. */
const RULE_GROUPS = [
	["Scripts", "rule-titles", "RULE_TITLES"],
	["Space", "space/rules", "SPACE_RULES"],
	["Layout", "layout/rules", "LAYOUT_RULES"],
	["Assets", "assets/rules", "ASSET_RULES"],
] as const;

async function rulesPage(): Promise<string[]> {
	const blocks = ["# Rules", "What [the checks](../checks.md) look for."];
	for (const [heading, file, constant] of RULE_GROUPS) {
		// A plain import would have the type checker follow these files to Roblox's types, which Node's clash with.
		const url = new URL(`../../plugin-src/checks/${file}.ts`, import.meta.url);
		const declared = (await import(url.href)) as Record<typeof constant, Record<string, string>>;
		const rows = Object.entries(declared[constant]).map(([rule, title]) => [code(rule), prose(title)]);
		blocks.push(`## ${heading}`, table(["Rule", "Finds"], rows));
	}
	return blocks;
}

const PAGES = { "actions.md": actionsPage, "mcp-tools.md": toolsPage, "rules.md": rulesPage };

export const REFERENCE_FOLDER = fileURLToPath(new URL("../../docs/reference/", import.meta.url));

/** Each page of the reference: its text now, if it exists, and as the declarations would have it. */
export function referencePages() {
	return Promise.all(
		Object.entries(PAGES).map(async ([name, write]) => {
			const file = REFERENCE_FOLDER + name;
			const present = existsSync(file) ? readFileSync(file, "utf8") : undefined;
			const text = [NOTICE, ...(await write())].join("\n\n");
			return { name, file, present, wanted: await format(text, { ...(await resolveConfig(file)), filepath: file }) };
		}),
	);
}
