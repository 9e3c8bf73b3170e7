import type { PackedInstance } from "./instance";

/** Escapes text for an element or an attribute. */
export function escapeXml(text: string): string {
	return text.replace(/[&<>"\r]/g, (character) => ESCAPES[character] ?? character);
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;" };

// eslint-disable-next-line no-control-regex -- XML 1.0 cannot hold these, even escaped
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/;

/** XML readers trim the ends of plain text, so whitespace there is written as character references. */
function escapeKeepingSpace(text: string): string {
	return escapeXml(text).replace(/^[ \t\n]|[ \t\n]$/g, (space) => `&#${space.charCodeAt(0)};`);
}

/**
 * A text property's element. Text that contains `]]>` is escaped instead of being split over two CDATA sections,
 * because Studio is not known to join those.
 */
export function textElement(type: "string" | "ProtectedString", name: string, text: string): string {
	const forbidden = FORBIDDEN.exec(text)?.[0];
	if (forbidden) {
		const code = forbidden.charCodeAt(0).toString(16).padStart(4, "0");
		throw new Error(`${name} holds the character U+${code}, which an XML file cannot. Write it as an escape.`);
	}
	const plain = (type === "string" && text === text.trim()) || text.includes("]]>");
	const body = plain ? escapeKeepingSpace(text) : `<![CDATA[${text}]]>`;
	return `<${type} name="${escapeXml(name)}">${body}</${type}>`;
}

/** The text of an .rbxmx or .rbxlx file with these instances at its top. */
export function writeXml(instances: PackedInstance[]): string {
	const lines = ['<roblox version="4">'];
	const write = ({ className, name, properties, children, referent }: PackedInstance) => {
		lines.push(`<Item class="${escapeXml(className)}" referent="${escapeXml(referent ?? `RBX${lines.length}`)}">`);
		lines.push("<Properties>", textElement("string", "Name", name), ...properties.values(), "</Properties>");
		children.forEach(write);
		lines.push("</Item>");
	};
	instances.forEach(write);
	return [...lines, "</roblox>", ""].join("\n");
}
