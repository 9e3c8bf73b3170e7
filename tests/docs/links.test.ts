import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { ParserOptions } from "prettier";
import { parsers } from "prettier/plugins/markdown";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

interface MarkdownNode {
	type: string;
	url?: string;
	value?: string;
	children?: MarkdownNode[];
}

const flatten = (node: MarkdownNode): MarkdownNode[] => [node, ...(node.children ?? []).flatMap(flatten)];

/** A page's links, and the anchors that GitHub gives its headings. A heading that is repeated gets a number. */
async function readPage(file: string) {
	const nodes = flatten(
		(await parsers.markdown.parse(readFileSync(file, "utf8"), {} as ParserOptions)) as MarkdownNode,
	);
	const anchors = new Set<string>();
	for (const heading of nodes.filter(({ type }) => type === "heading")) {
		const words = flatten(heading).map(({ value }) => value ?? "");
		const slug = words
			.join("")
			.toLowerCase()
			.replace(/[^\p{L}\p{N} _-]/gu, "")
			.replaceAll(" ", "-");
		let anchor = slug;
		for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
		anchors.add(anchor);
	}
	return { anchors, links: nodes.flatMap(({ url }) => url ?? []) };
}

test("every relative link and anchor in the Markdown pages resolves", async () => {
	const docs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" }).map((name) => join("docs", name));
	const names = [...readdirSync(ROOT), ...docs].filter((name) => name.endsWith(".md"));
	const pages = new Map<string, Awaited<ReturnType<typeof readPage>>>();
	for (const name of names) pages.set(join(ROOT, name), await readPage(join(ROOT, name)));

	const relative = [...pages].flatMap(([file, { links }]) =>
		links.filter((link) => !/^[a-z][a-z\d+.-]*:/i.test(link)).map((link) => ({ file, link })),
	);
	const broken = relative.filter(({ file, link }) => {
		const [path = "", anchor] = link.split("#").map(decodeURIComponent);
		const target = path === "" ? file : resolve(dirname(file), path);
		return !existsSync(target) || (anchor !== undefined && pages.get(target)?.anchors.has(anchor) === false);
	});
	expect(relative).not.toEqual([]);
	expect(broken.map(({ file, link }) => `${file.slice(ROOT.length)}: ${link}`)).toEqual([]);
});
