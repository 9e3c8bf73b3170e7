import React, { memo, useLayoutEffect, useMemo } from "@rbxts/react";
import { Padding } from "../controls/decor";
import { Stack } from "../controls/layout";
import { RichParagraph } from "../controls/text";
import { findMentions, linkMentions, mayHoldLink } from "../text/addresses";
import { parseInline } from "../text/markdown-inline";
import type { Span } from "../text/rich-text";
import { toWords, type Word } from "../text/words";
import { type ColorRole, SPACE, type TypeRole } from "../theme";
import { useAtom } from "../use-atom";
import { useStores } from "../use-store";
import { useWidget } from "../widget-context";
import { LinkedLine } from "./linked-text";

/** A word is one label, which has to hold it after escaping. */
const MAX_WORD_BYTES = 1000;
const MAX_WORD_SPANS = 12;

function fitsLabel({ spans }: Word): boolean {
	return spans.size() <= MAX_WORD_SPANS && spans.reduce((sum, { text }) => sum + text.size(), 0) <= MAX_WORD_BYTES;
}

/** The spans, with a link on each address that the place has. It redraws only when one of its own comes or goes. */
function useLinked(spans: readonly Span[]): readonly Span[] {
	const { commands } = useWidget();
	const { liveAddresses } = useStores();
	const mentions = useMemo(() => findMentions(spans), [spans]);
	const written = mentions.map(({ address }) => address).join("\n");
	useLayoutEffect(() => (written === "" ? undefined : commands.watchAddresses(written.split("\n"))), [written]);
	const live = () => mentions.filter(({ address }) => liveAddresses().has(address));
	const readLive = () =>
		live()
			.map(({ address }) => address)
			.join("\n");
	const found = useAtom(useMemo(() => readLive, [written]));
	return useMemo(() => (found === "" ? spans : linkMentions(spans, live())), [spans, found]);
}

interface ProseProps {
	readonly order?: number;
	readonly role?: TypeRole;
	readonly color?: ColorRole;
	/** Inline Markdown. */
	readonly text: string;
	/** Whether its links may be drawn as links, which takes an object for each word. */
	readonly linked: boolean;
}

function LinkedProse({ order, role, color, text }: ProseProps) {
	const spans = useLinked(useMemo(() => parseInline(text), [text]));
	const lines = spans.some(({ link }) => link !== undefined) ? toWords(spans) : undefined;
	if (lines === undefined || !lines.every((words) => words.every(fitsLabel))) {
		return <RichParagraph order={order} role={role} color={color} spans={spans} />;
	}
	return (
		<Stack order={order} gap={SPACE.small}>
			<Padding y={SPACE.hair} />
			<>
				{lines.map((words, index) => (
					<LinkedLine order={index} words={words} role={role} color={color} />
				))}
			</>
		</Stack>
	);
}

/** A paragraph of a reply, whose web links and addresses of objects can be clicked. */
export const Prose = memo((props: ProseProps) => {
	const { order, role, color, text, linked } = props;
	if (linked && mayHoldLink(text)) return <LinkedProse {...props} />;
	return <RichParagraph order={order} role={role} color={color} spans={parseInline(text)} />;
});
