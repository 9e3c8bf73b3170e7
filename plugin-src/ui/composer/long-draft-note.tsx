import React from "@rbxts/react";
import type { Stores } from "../../store/stores";
import { Padding } from "../controls/decor";
import { Stack } from "../controls/layout";
import { Paragraph } from "../controls/text";
import { SPACE } from "../theme";
import { useDerived } from "../use-store";

/** A TextBox draws no more than this. */
const DRAWN_KILOBYTES = 16;

const draftKilobytes = (stores: Stores) => math.ceil(stores.draft().size() / 1024);

export function LongDraftNote({ order }: { readonly order: number }) {
	const kilobytes = useDerived(draftKilobytes);
	if (kilobytes <= DRAWN_KILOBYTES) return <></>;
	const text = `Studio shows only the first ${DRAWN_KILOBYTES} KB. All ${kilobytes} KB will be sent.`;
	return (
		<Stack order={order}>
			<Padding x={SPACE.medium} />
			<Paragraph role="secondary" color="warning" text={text} />
		</Stack>
	);
}
