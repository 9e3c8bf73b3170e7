import React, { useMemo, useState } from "@rbxts/react";
import { diffLines } from "../../luau/diff";
import { counted } from "../../std/wording";
import type { PatchLineView, ReviewEntry, ValueChange } from "../../store/view";
import { addLine, type CodeRow } from "../code/code-rows";
import { CodeView } from "../code/code-view";
import { highlight } from "../code/highlight";
import { Padding } from "../controls/decor";
import { Box, Hanging, Remainder, Row, Stack, Vertical } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { Label, Paragraph } from "../controls/text";
import { drawable } from "../text/drawable";
import { SIZE, SPACE } from "../theme";
import { changedWords, diffRows, type Hunks } from "./diff-rows";

/** A one-line summary above the change's content. */
function Summarised({ summary, children }: React.PropsWithChildren<{ readonly summary: string }>) {
	return (
		<Box>
			<Vertical />
			<Row order={1}>
				<Padding x={SPACE.medium} />
				<Label role="secondary" color="text" text={summary} fill />
			</Row>
			<Remainder order={2}>{children}</Remainder>
		</Box>
	);
}

interface DiffProps {
	readonly lines: readonly PatchLineView[];
	/** With more than one, each can be reverted alone. */
	readonly hunks?: Hunks;
	readonly onToggleHunk?: (hunk: number) => void;
}

function Diff({ lines, hunks, onToggleHunk }: DiffProps) {
	const words = useMemo(() => changedWords(lines), [lines]);
	const [unfolded, setUnfolded] = useState<readonly number[]>([]);
	const rows = useMemo(() => diffRows(lines, words, unfolded, hunks), [lines, unfolded, hunks ?? false]);
	const count = (kind: "added" | "removed") => lines.filter((line) => line.kind === kind).size();
	return (
		<Summarised summary={`Edited · +${count("added")} -${count("removed")}`}>
			<CodeView rows={rows} onUnfold={(id) => setUnfolded([...unfolded, id])} onPress={onToggleHunk} />
		</Summarised>
	);
}

function TwoTexts({ before, after }: { readonly before: string; readonly after: string }) {
	return <Diff lines={useMemo(() => diffLines(before, after), [before, after])} />;
}

type Presence = Extract<ReviewEntry, { kind: "created" | "deleted" }>;

function contentRows({ kind, source, contents = [], inside }: Presence): CodeRow[] {
	const lineKind = kind === "created" ? "same" : "removed";
	const rows = new Array<CodeRow>();
	const addSource = (text = "") => highlight(text, "luau", lineKind).forEach((row) => rows.push(row));
	contents.forEach((object, index) => {
		if (inside > 0) rows.push({ kind: "heading", text: `${object.path} · ${object.className}` });
		// Values are in a quieter colour, so that they are not taken for a script's first lines.
		for (const value of object.values)
			addLine(rows, { kind: lineKind, spans: [{ text: drawable(value), color: "secondary" }] });
		addSource(index === 0 ? source : object.source);
	});
	if (contents.isEmpty()) addSource(source);
	const unlisted = contents.isEmpty() ? 0 : inside + 1 - contents.size();
	if (unlisted > 0) rows.push({ kind: "heading", text: `And ${counted(unlisted, "more object")}, with no scripts` });
	return rows;
}

function Contents({ entry }: { readonly entry: Presence }) {
	const rows = useMemo(() => contentRows(entry), [entry]);
	return rows.isEmpty() ? <></> : <CodeView rows={rows} />;
}

function Value({
	order,
	kind,
	text,
}: {
	readonly order: number;
	readonly kind: "added" | "removed";
	readonly text: string;
}) {
	return (
		<Stack order={order} background={kind}>
			<Padding x={SPACE.small} y={SPACE.hair} />
			<Hanging indent={SIZE.indent} mark={<Label role="code" text={kind === "added" ? "+" : "-"} />}>
				<Paragraph role="code" text={text} />
			</Hanging>
		</Stack>
	);
}

function Values({ values }: { readonly values: readonly ValueChange[] }) {
	return (
		<Scroller>
			{values.map(({ label, before, after }, index) => (
				<Stack order={index}>
					<Paragraph order={1} role="title" text={label} />
					<Value order={2} kind="removed" text={before} />
					<Value order={3} kind="added" text={after} />
				</Stack>
			))}
		</Scroller>
	);
}

/** What was done to one object. */
export function EntryBody({ entry, onToggleHunk }: { readonly entry: ReviewEntry } & Pick<DiffProps, "onToggleHunk">) {
	if (entry.kind === "patch") return <Diff lines={entry.lines} hunks={entry.hunks} onToggleHunk={onToggleHunk} />;
	if (entry.kind === "script") return <TwoTexts before={entry.before} after={entry.after} />;
	if (entry.kind === "values") return <Values values={entry.values} />;
	const created = entry.kind === "created";
	const inside = entry.inside > 0 ? ` · ${counted(entry.inside, "object")} inside` : "";
	return (
		<Summarised summary={`${created ? "Created" : "Deleted"} · ${entry.className}${inside}`}>
			<Contents entry={entry} />
		</Summarised>
	);
}
