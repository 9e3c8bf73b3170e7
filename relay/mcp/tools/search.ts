import type { ActionOf } from "../../../plugin-src/protocol/actions";
import type { Listing, ObjectData, SearchData } from "../../../plugin-src/protocol/data";
import { CallError, type Bridge } from "../bridge";
import { fitItems } from "../result-size";
import type { ToolReply } from "../tool";
import { choice, flag, integer, nonEmptyText, optional, text } from "./arguments";
import { defineTool } from "./define";
import { propertyName, scope, skip } from "./fields";
import { dataOf, paged, read, singleOutcome } from "./results";

/** If nothing is found, `message` suggests similar names, or says why the value cannot match the property. */
async function find(
	bridge: Bridge,
	fields: object,
	key: string,
	query: Omit<ActionOf<"find_objects">, "type">,
): Promise<ToolReply> {
	const outcome = singleOutcome(await bridge.run([{ type: "find_objects", ...query }]));
	const found = dataOf<Listing<ObjectData>>(outcome);
	return paged({ ...fields, ...(found.count === 0 && { message: outcome.text }) }, key, found);
}

async function findScripts(
	bridge: Bridge,
	fields: object,
	query: string,
	skip: number | undefined,
): Promise<ToolReply> {
	const action = { type: "search_scripts", text: query, syntax: "literal", mostPerScript: 1, skip } as const;
	const { scripts, scriptsMatched, nextSkip } = await read<SearchData>(bridge, action);
	return paged(fields, "results", { items: scripts, count: scriptsMatched, nextSkip });
}

/** The scripts that hold the first `count` matches, each with only those. */
function withFirstMatches(scripts: SearchData["scripts"], count: number): SearchData["scripts"] {
	let left = count;
	return scripts.flatMap((script) => {
		const matches = script.matches.slice(0, left);
		left -= matches.length;
		return matches.length === 0 ? [] : { ...script, matches };
	});
}

export const SEARCH_TOOLS = [
	defineTool({
		name: "search_files",
		effect: "reads",
		description: "Finds objects by part of their name or class, or scripts by their text. Case is ignored.",
		fields: {
			query: nonEmptyText("Plain text."),
			searchType: optional(choice(["name", "type", "content"], "What to search: name unless given.")),
			skip,
		},
		run({ query, searchType = "name", skip }, bridge) {
			const fields = { query, searchType };
			return searchType === "content"
				? findScripts(bridge, fields, query, skip)
				: find(bridge, fields, "results", { [searchType === "name" ? "name" : "classLike"]: query, skip });
		},
	}),
	defineTool({
		name: "search_objects",
		effect: "reads",
		description:
			"Finds objects by part of their name or class, by a superclass, or by a property's value. Case is ignored.",
		fields: {
			query: nonEmptyText("Plain text."),
			searchType: optional(choice(["name", "class", "property"], "What to search: name unless given.")),
			propertyName: optional(text("The property, when searchType is property.")),
			skip,
		},
		run({ query, searchType = "name", propertyName: property, skip }, bridge) {
			if (searchType === "property" && !property) throw new CallError('A property search needs "propertyName".');
			const conditions = {
				name: { name: query },
				class: { classLike: query },
				property: { property, valueLike: query },
			};
			return find(bridge, { query, searchType }, "results", { ...conditions[searchType], skip });
		},
	}),
	defineTool({
		name: "search_by_property",
		effect: "reads",
		description:
			"Finds the objects whose property has a value. Text and names match by any part; numbers must be equal.",
		fields: { propertyName, propertyValue: text('Such as "true", "Neon" or "4, 1, 2".'), skip },
		run({ propertyName, propertyValue, skip }, bridge) {
			// Every string contains the empty string, so an empty value is matched exactly.
			const wanted = propertyValue === "" ? { value: "" } : { valueLike: propertyValue };
			return find(bridge, { propertyName, propertyValue }, "results", { property: propertyName, ...wanted, skip });
		},
	}),
	defineTool({
		name: "get_tagged",
		effect: "reads",
		description: "Lists the objects that have a CollectionService tag.",
		fields: { tagName: nonEmptyText("The tag."), skip },
		run: ({ tagName, skip }, bridge) => find(bridge, { tagName }, "instances", { tag: tagName, skip }),
	}),
	defineTool({
		name: "grep_scripts",
		effect: "reads",
		description: "Finds the lines of scripts that hold some text or match a Lua pattern. The totals count every match.",
		fields: {
			pattern: nonEmptyText("Plain text, unless usePattern is set."),
			caseSensitive: optional(flag("Off unless given.")),
			usePattern: optional(
				flag("Read pattern as a Lua pattern, matched against each line. It is not a regular expression."),
			),
			contextLines: optional(integer(0, "Lines to show on each side of a match, up to 20.")),
			maxResults: optional(integer(1, "100 unless given.")),
			maxResultsPerScript: optional(integer(0, "No limit if 0 or absent.")),
			filesOnly: optional(flag("List the scripts without their lines.")),
			path: scope,
			classFilter: optional(choice(["Script", "LocalScript", "ModuleScript"], "Only scripts of this class.")),
			skip,
		},
		async run({ pattern, skip, ...options }, bridge) {
			const { scripts, ...totals } = await read<SearchData>(bridge, {
				type: "search_scripts",
				text: pattern,
				syntax: options.usePattern === true ? "pattern" : "literal",
				caseSensitive: options.caseSensitive,
				contextLines: options.filesOnly === true ? 0 : options.contextLines,
				most: options.maxResults,
				mostPerScript: options.filesOnly === true ? 1 : options.maxResultsPerScript || undefined,
				path: options.path,
				className: options.classFilter,
				skip,
			});
			const count = scripts.reduce((sum, { matches }) => sum + matches.length, 0);
			const body = fitItems(count, (kept) => {
				const results = withFirstMatches(scripts, kept).map(({ path, matches, ...script }) => ({
					instancePath: path,
					...script,
					matches: options.filesOnly === true ? undefined : matches,
				}));
				const nextSkip = kept < count ? (skip ?? 0) + kept : totals.nextSkip;
				const truncated = nextSkip !== undefined || (options.filesOnly !== true && totals.truncated);
				return { pattern, ...totals, nextSkip, truncated, options, results };
			});
			return { body };
		},
	}),
];
