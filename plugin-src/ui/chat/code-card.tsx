import React, { useMemo } from "@rbxts/react";
import { countLines } from "../../std/text";
import { counted } from "../../std/wording";
import { highlight } from "../code/highlight";
import { Button } from "../controls/button";
import { Padding, Rounded } from "../controls/decor";
import { Card, Row } from "../controls/layout";
import { Label, RichParagraph } from "../controls/text";
import type { Span } from "../text/rich-text";
import { SIZE, SPACE } from "../theme";
import { useWidget } from "../widget-context";

/** Code within both limits is shown in the chat itself. */
const SHORT = { lines: 8, bytes: 600 };

interface CodeProps {
	readonly language: string;
	readonly code: string;
}

function toSpans({ code, language }: CodeProps): Span[] {
	const spans = new Array<Span>();
	highlight(code, language).forEach((row, index) => {
		if (!("spans" in row)) return;
		if (index > 0 && row.lineNumber !== undefined) spans.push({ text: "\n" });
		for (const span of row.spans) spans.push(span);
	});
	return spans;
}

function ShortCode({ language, code }: CodeProps) {
	const { showSheet } = useWidget();
	return (
		<Card background="codeBackground" outline="border">
			<RichParagraph order={1} role="code" spans={useMemo(() => toSpans({ language, code }), [language, code])} />
			<Button order={2} look="link" small text="Select code" onClick={() => showSheet({ kind: "text", text: code })} />
		</Card>
	);
}

/** An example in a reply. A long one is folded into a line that opens a sheet. */
export function CodeCard({ language, code }: CodeProps) {
	const { showSheet } = useWidget();
	const lines = countLines(code);
	if (lines <= SHORT.lines && code.size() <= SHORT.bytes) return <ShortCode language={language} code={code} />;
	return (
		<Row background="card" height={SIZE.toolbar + SPACE.small}>
			<Padding x={SPACE.medium} />
			<Rounded />
			<Label order={1} role="control" text={`Code · ${counted(lines, "line")}`} fill />
			<Button order={2} text="View" onClick={() => showSheet({ kind: "code", language, code })} />
		</Row>
	);
}
