import React, { memo, useMemo } from "@rbxts/react";
import { counted } from "../../std/wording";
import { Divider, Padding } from "../controls/decor";
import { Card, Hanging, Stack } from "../controls/layout";
import { Label, Paragraph, RichParagraph, wrappable } from "../controls/text";
import { type Block, parseBlocks } from "../text/markdown-blocks";
import { parseInline } from "../text/markdown-inline";
import { GLYPH, SIZE, SPACE } from "../theme";

export const MAX_BLOCKS = 100;

// Its props are plain values, so while a reply streams, only the block that grew renders again.
const MarkdownBlock = memo(({ kind, text, marker, depth = 0, order }: Block & { readonly order: number }) => {
	switch (kind) {
		case "paragraph":
			return <RichParagraph order={order} spans={parseInline(text)} />;
		case "heading":
			return <RichParagraph order={order} role="title" spans={parseInline(text)} />;
		case "rule":
			return <Divider order={order} />;
		case "verbatim":
			return (
				<Card order={order}>
					<Paragraph role="code" text={text} />
				</Card>
			);
		case "quote":
			return (
				<Stack order={order}>
					<Padding left={SIZE.indent} />
					<RichParagraph color="secondary" spans={parseInline(text)} />
				</Stack>
			);
		case "item":
			return (
				<Stack order={order}>
					<Padding left={depth * SIZE.indent} />
					<Hanging mark={<Label color="secondary" text={marker ?? ` ${GLYPH.bullet}`} />}>
						<RichParagraph spans={parseInline(text)} />
					</Hanging>
				</Stack>
			);
	}
});

export function Markdown({ text }: { readonly text: string }) {
	const blocks = useMemo(() => parseBlocks(wrappable(text)), [text]);
	const hidden = blocks.size() - MAX_BLOCKS;
	return (
		<Stack gap={SPACE.snug}>
			<>
				{blocks
					.filter((_, index) => index < MAX_BLOCKS)
					.map((block, index) => (
						<MarkdownBlock key={`Block${index}`} {...block} order={index} />
					))}
			</>
			{hidden > 0 && (
				<Paragraph order={MAX_BLOCKS} role="secondary" text={`and ${counted(hidden, "more paragraph")}`} />
			)}
		</Stack>
	);
}
