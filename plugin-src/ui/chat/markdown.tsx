import React, { memo, useMemo, useState } from "@rbxts/react";
import { Button } from "../controls/button";
import { Divider, Padding } from "../controls/decor";
import { Card, Hanging, Stack } from "../controls/layout";
import { Label, MAX_WRAPPED_BYTES, Paragraph } from "../controls/text";
import { splitText } from "../text/drawable";
import { GLYPH, SIZE, SPACE } from "../theme";
import { MarkdownTable } from "./markdown-table";
import { Prose } from "./prose";
import { readParts, type ShownBlock } from "./reply-parts";

// Its props are plain values, so while a reply streams, only the block that grew renders again.
const MarkdownBlock = memo(
	({ kind, text, marker, depth = 0, linked, order }: ShownBlock & { readonly order: number }) => {
		switch (kind) {
			case "paragraph":
				return <Prose order={order} text={text} linked={linked} />;
			case "heading":
				return <Prose order={order} role="title" text={text} linked={linked} />;
			case "table":
				return <MarkdownTable order={order} text={text} linked={linked} />;
			case "rule":
				return <Divider order={order} />;
			case "verbatim":
				return (
					<Card order={order}>
						{splitText(text, MAX_WRAPPED_BYTES).map((piece, index) => (
							<Paragraph order={index} role="code" text={piece} />
						))}
					</Card>
				);
			case "quote":
				return (
					<Stack order={order}>
						<Padding left={SIZE.indent} />
						<Prose color="secondary" text={text} linked={linked} />
					</Stack>
				);
			case "item":
				return (
					<Stack order={order}>
						<Padding left={depth * SIZE.indent} />
						<Hanging mark={<Label color="secondary" text={marker ?? ` ${GLYPH.bullet}`} />}>
							<Prose text={text} linked={linked} />
						</Hanging>
					</Stack>
				);
		}
	},
);

export function Markdown({ text }: { readonly text: string }) {
	const [parts, setParts] = useState(1);
	const { blocks, hasMore } = useMemo(() => readParts(text, parts), [text, parts]);
	return (
		<Stack gap={SPACE.snug}>
			<>
				{blocks.map((block, index) => (
					<MarkdownBlock key={`Block${index}`} {...block} order={index} />
				))}
			</>
			{hasMore && <Button order={blocks.size()} look="link" text="Show more" onClick={() => setParts(parts + 1)} />}
		</Stack>
	);
}
