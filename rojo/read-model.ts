import { DOMParser, type Element, XMLSerializer } from "@xmldom/xmldom";
import { readFileSync } from "node:fs";
import { createInstance, type PackedInstance } from "./instance";

function elementsOf(parent: Element | undefined, tagName?: string): Element[] {
	const elements = [...(parent?.childNodes ?? [])].filter(
		(node): node is Element => node.nodeType === node.ELEMENT_NODE,
	);
	return elements.filter((element) => tagName === undefined || element.tagName === tagName);
}

/** Studio refuses a whole file over one `<null/>`, so an empty element gets an end tag. */
function withEndTags(element: Element): Element {
	if (!element.hasChildNodes()) element.appendChild(element.ownerDocument!.createTextNode(""));
	elementsOf(element).forEach(withEndTags);
	return element;
}

function readItem(item: Element): PackedInstance {
	const className = item.getAttribute("class") ?? "Folder";
	const instance = createInstance(className, className);
	instance.referent = item.getAttribute("referent") ?? undefined;
	for (const property of elementsOf(elementsOf(item, "Properties")[0])) {
		const name = property.getAttribute("name") ?? "";
		if (name === "Name") instance.name = property.textContent ?? "";
		else instance.properties.set(name, new XMLSerializer().serializeToString(withEndTags(property)));
	}
	instance.children = elementsOf(item, "Item").map(readItem);
	return instance;
}

/** Reads an .rbxmx file. As in Rojo, it must hold one top instance, which takes the given name. */
export function readModel(file: string, name: string): PackedInstance {
	// Rojo keeps line endings as they are, where a standard XML parser would rewrite them.
	const parser = new DOMParser({ normalizeLineEndings: (text) => text });
	const top = parser.parseFromString(readFileSync(file, "utf8"), "text/xml").documentElement ?? undefined;
	const [item, ...others] = elementsOf(top, "Item");
	if (!item || others.length > 0) throw new Error(`${file} must hold exactly one top instance.`);
	if (elementsOf(elementsOf(top, "SharedStrings")[0]).length > 0) {
		throw new Error(`${file} holds shared strings (meshes or unions), which only Rojo can pack.`);
	}
	return { ...readItem(item), name };
}
