import React, { memo, useState } from "@rbxts/react";
import type { ChatItem } from "../../store/view";
import { Button } from "../controls/button";
import { Hanging, Stack } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { Label, Paragraph, useTextStyle } from "../controls/text";
import { oneLine } from "../text/drawable";
import { GLYPH, SIZE } from "../theme";
import { useWidget } from "../widget-context";
import { CodeCard } from "./code-card";
import { Markdown } from "./markdown";
import { ProblemsCard } from "./problems-card";
import { ResultCard } from "./result-card";
import { SentMessage } from "./sent-message";

function Reads({ summary, details }: { readonly summary: string; readonly details: readonly string[] }) {
	const [open, setOpen] = useState(false);
	return (
		<Hanging indent={SIZE.indent} mark={<Label role="arrow" text={open ? GLYPH.open : GLYPH.closed} />}>
			<textbutton
				{...useTextStyle("secondary")}
				Text={oneLine(summary)}
				TextTruncate="AtEnd"
				Size={new UDim2(1, 0, 0, SIZE.line)}
				Event={{ MouseButton1Click: () => setOpen(!open) }}
			/>
			{open && <Paragraph order={1} role="secondary" text={details.join("\n")} />}
		</Hanging>
	);
}

const Content = memo(({ item }: { readonly item: ChatItem }) => {
	switch (item.kind) {
		case "user":
			return <SentMessage item={item} />;
		case "prose":
			return <Markdown text={item.text} />;
		case "code":
			return <CodeCard language={item.language} code={item.code} />;
		case "reads":
			return <Reads summary={item.summary} details={item.details} />;
		case "notice":
			return (
				<Hanging mark={<Mark {...TONE_MARKS[item.tone]} />}>
					<Paragraph role="control" color={item.tone === "info" ? "secondary" : "text"} text={item.text} />
				</Hanging>
			);
		case "problems":
			return <ProblemsCard item={item} />;
		case "result":
			return <ResultCard result={item} />;
	}
});

interface MessageProps {
	readonly item: ChatItem;
	/** Its index in the whole chat, which stays the same as older messages leave the view. */
	readonly order: number;
	/** The full text of a finished reply. Set only on that reply's last message. */
	readonly reply?: string;
}

export const Message = memo(({ item, order, reply }: MessageProps) => {
	const { showSheet } = useWidget();
	return (
		<Stack order={order}>
			<Content item={item} />
			{reply !== undefined && (
				<Button order={1} look="link" text="Select text" onClick={() => showSheet({ kind: "text", text: reply })} />
			)}
		</Stack>
	);
});
