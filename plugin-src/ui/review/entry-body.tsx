import React, { useMemo, useState } from "@rbxts/react";
import { diffLines } from "../../luau/diff";
import { counted } from "../../std/wording";
import type { ReviewEntry, ValueChange } from "../../store/view";
import { CodeView } from "../code/code-view";
import { highlight } from "../code/highlight";
import { Padding } from "../controls/decor";
import { Box, Hanging, Remainder, Row, Stack, Vertical } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { Label, Paragraph } from "../controls/text";
import { SIZE, SPACE } from "../theme";
import { changedWords, diffRows } from "./diff-rows";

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

function ScriptDiff({ before, after }: { readonly before: string; readonly after: string }) {
	const lines = useMemo(() => diffLines(before, after), [before, after]);
	const words = useMemo(() => changedWords(lines), [lines]);
	const [unfolded, setUnfolded] = useState<readonly number[]>([]);
	const rows = useMemo(() => diffRows(lines, words, unfolded), [lines, unfolded]);
	const count = (kind: "added" | "removed") => lines.filter((line) => line.kind === kind).size();
	return (
		<Summarised summary={`Edited · +${count("added")} -${count("removed")}`}>
			<CodeView rows={rows} onUnfold={(id) => setUnfolded([...unfolded, id])} />
		</Summarised>
	);
}

function WholeSource({ source, kind }: { readonly source: string; readonly kind: "same" | "removed" }) {
	return <CodeView rows={useMemo(() => highlight(source, "luau", kind), [source, kind])} />;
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
export function EntryBody({ entry }: { readonly entry: ReviewEntry }) {
	if (entry.kind === "script") return <ScriptDiff before={entry.before} after={entry.after} />;
	if (entry.kind === "values") return <Values values={entry.values} />;
	const created = entry.kind === "created";
	const inside = entry.inside > 0 ? ` · ${counted(entry.inside, "object")} inside` : "";
	return (
		<Summarised summary={`${created ? "Created" : "Deleted"} · ${entry.className}${inside}`}>
			{entry.source !== undefined && <WholeSource source={entry.source} kind={created ? "same" : "removed"} />}
		</Summarised>
	);
}
