import React, { memo, useLayoutEffect, useRef } from "@rbxts/react";
import type { Listing, Scope } from "../../store/file-tree";
import type { FileMark } from "../../store/view";
import { Padding } from "../controls/decor";
import { Field } from "../controls/field";
import { Box, Remainder, Row, Stack, Vertical } from "../controls/layout";
import { Segments } from "../controls/segments";
import { Paragraph } from "../controls/text";
import { WindowedList } from "../controls/windowed-list";
import { oneLine } from "../text/drawable";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { FileRow } from "./file-row";

function remarkOn({ rows, matches }: Listing, scope: Scope, filter: string): string | undefined {
	if (matches === undefined) return rows.isEmpty() && scope === "changed" ? "Nothing changed yet." : undefined;
	if (matches.total === 0) return `Nothing matches "${oneLine(filter)}".`;
	return matches.total > matches.shown ? `Showing ${matches.shown} of ${matches.total} matches.` : undefined;
}

const BORN_INSIDE: FileMark = { state: "ok", change: "new" };

/** An object's own mark, or else one for having been created with a model that it is in. */
function markOf(instance: Instance, marks: ReadonlyMap<Instance, FileMark>): FileMark | undefined {
	if (marks.has(instance)) return marks.get(instance);
	for (let parent = instance.Parent; parent !== undefined; parent = parent.Parent) {
		if (marks.get(parent)?.born?.has(instance) === true) return BORN_INSIDE;
	}
	return undefined;
}

const SCOPES = [
	["Changed", "changed"],
	["All", "all"],
] as const;

const Toolbar = memo(({ order, scope, filter }: { order: number; scope: Scope; filter: string }) => {
	const { fileTree } = useWidget().commands;
	return (
		<Row order={order} height={SIZE.button + SPACE.huge} gap={SPACE.snug}>
			<Padding x={SPACE.medium} />
			<Field name="Filter" placeholder="Filter..." initialText={filter} onChange={fileTree.setFilter} />
			<Segments options={SCOPES} current={scope} onPick={fileTree.setScope} />
		</Row>
	);
});

/** Gives each object a number for as long as its row is drawn, since a React key cannot be an object. */
function useRowKeys(): (instance: Instance) => number {
	const state = useRef({ last: 0, keys: new Map<Instance, number>() }).current;
	const before = state.keys;
	const keys = (state.keys = new Map<Instance, number>());
	return (instance) => {
		if (!keys.has(instance)) keys.set(instance, before.get(instance) ?? ++state.last);
		return keys.get(instance)!;
	};
}

/** The place's tree. While it is not `shown`, the place is not read. */
export const FilesPane = memo(({ shown }: { readonly shown: boolean }) => {
	const { fileTree } = useWidget().commands;
	const { scope, filter, listing, searching, selected, worstInside } = useStore("fileTree");
	const marks = useStore("fileMarks");
	const keyOf = useRowKeys();
	const remark = searching ? "Searching..." : remarkOn(listing, scope, filter);
	useLayoutEffect(() => (shown ? fileTree.watch() : undefined), [shown]);

	const drawRow = (index: number) => {
		const row = listing.rows[index];
		const { instance } = row;
		return (
			<FileRow
				{...row}
				selected={selected.has(instance)}
				mark={markOf(instance, marks)}
				worstInside={worstInside.get(instance)}
			/>
		);
	};
	return (
		<Box>
			<Vertical />
			<Toolbar order={1} scope={scope} filter={filter} />
			{remark !== undefined && (
				<Stack order={2}>
					<Padding x={SPACE.large} y={SPACE.small} />
					<Paragraph role="secondary" text={remark} />
				</Stack>
			)}
			<Remainder order={3}>
				<WindowedList
					key="Tree"
					count={listing.rows.size()}
					rowHeight={SIZE.treeRow}
					keyOf={(index) => keyOf(listing.rows[index].instance)}
					drawRow={drawRow}
				/>
			</Remainder>
		</Box>
	);
});
