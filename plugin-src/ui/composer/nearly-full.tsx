import React from "@rbxts/react";
import { Button } from "../controls/button";
import { Box, Column, Columns, Hanging, Horizontal } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { Paragraph } from "../controls/text";
import { SIZE } from "../theme";
import { fullness, NEARLY_FULL, useTokenUse } from "./token-use";

export function NearlyFull({ order, onNewChat }: { readonly order: number; readonly onNewChat: () => void }) {
	if ((fullness(useTokenUse()) ?? 0) < NEARLY_FULL) return <></>;
	return (
		<Box order={order} size={UDim2.fromScale(1, 0)} grows="Y">
			<Columns />
			<Column order={1} width={new UDim(1, -SIZE.shortNote)}>
				<Hanging mark={<Mark {...TONE_MARKS.warning} />}>
					<Paragraph
						role="secondary"
						color="text"
						text="This chat is nearly full. Older messages will be summarised."
					/>
				</Hanging>
			</Column>
			<Box order={2} size={UDim2.fromOffset(SIZE.shortNote, SIZE.button)}>
				<Horizontal align="Right" />
				<Button text="New chat" onClick={onNewChat} />
			</Box>
		</Box>
	);
}
