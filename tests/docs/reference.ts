import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { ACTIONS } from "../../plugin-src/protocol/actions";
import type { ActionDeclaration, ArgumentDeclaration } from "../../plugin-src/protocol/declaration";
import type { Tool } from "../../relay/mcp/tool";
import { TOOL_GROUPS } from "../../relay/mcp/tools";
import { CHAT_ACTIONS } from "../../relay/reply/chat-actions";

interface Schema {
	type?: string;
	description?: string;
	enum?: string[];
	items?: Schema;
	properties?: Record<string, Schema>;
	required?: readonly string[];
}

const OPENING = "<!-- Written by `npm run docs`. -->";
const CLOSING = "<!-- End of what `npm run docs` writes. -->";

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

function actionTables(): string {
	const row = ({ name, args, help }: ActionDeclaration) => [code(name), argumentList(args), prose(help)];
	const inChat = (wanted: string) => CHAT_ACTIONS.filter(({ access }) => access === wanted).map(row);
	const mcpRows = (ACTIONS as readonly ActionDeclaration[]).flatMap((action) => {
		if (action.mcpOnly === true) return [row(action)];
		const args = action.args.filter(({ mcpOnly }) => mcpOnly === true);
		return args.length === 0 ? [] : [row({ ...action, args, help: "Takes these as well." })];
	});
	return [
		table(["Change", "Arguments", "What it does"], inChat("write")),
		table(["Read", "Arguments", "What it does"], inChat("read")),
		"These serve the [MCP tools](mcp-tools.md) alone, and the chat's model is not told of them:",
		table(["Action", "Arguments", "What it does"], mcpRows),
	].join("\n\n");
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

function toolSections(): string {
	return Object.entries(TOOL_GROUPS)
		.flatMap(([heading, tools]) => [`## ${heading}`, ...tools.map(toolSection)])
		.join("\n\n");
}

const PARTS = { "actions.md": actionTables, "mcp-tools.md": toolSections };

/** Each page that has a generated part: its text now, and as the declarations would have it. */
export function referencePages() {
	return Promise.all(
		Object.entries(PARTS).map(async ([name, write]) => {
			const file = fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
			const present = readFileSync(file, "utf8");
			const [start, end] = [present.indexOf(OPENING), present.indexOf(CLOSING)];
			if (start < 0 || end < start) throw new Error(`docs/${name} has lost the comments around its generated part.`);
			const text = `${present.slice(0, start)}${OPENING}\n\n${write()}\n\n${present.slice(end)}`;
			return { file, present, wanted: await format(text, { ...(await resolveConfig(file)), filepath: file }) };
		}),
	);
}
