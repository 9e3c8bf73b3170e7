import React from "@rbxts/react";
import { draft } from "../../store/stores";
import { Padding } from "../controls/decor";
import { Stack } from "../controls/layout";
import { Paragraph } from "../controls/text";
import { SPACE } from "../theme";
import { useStore } from "../use-store";

/** A TextBox draws no more than this. */
const DRAWN_KILOBYTES = 16;

const draftKilobytes = () => math.ceil(draft().size() / 1024);

export function LongDraftNote({ order }: { readonly order: number }) {
	const kilobytes = useStore(draftKilobytes);
	if (kilobytes <= DRAWN_KILOBYTES) return <></>;
	const text = `Studio shows only the first ${DRAWN_KILOBYTES} KB. All ${kilobytes} KB will be sent.`;
	return (
		<Stack order={order}>
			<Padding x={SPACE.medium} />
			<Paragraph role="secondary" color="warning" text={text} />
		</Stack>
	);
}
