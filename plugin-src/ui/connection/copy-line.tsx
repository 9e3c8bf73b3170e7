import React, { useRef, useState } from "@rbxts/react";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Box, Card, Column, Columns, Horizontal } from "../controls/layout";
import { COPY_HINT, Selectable, selectAll } from "../controls/selectable";
import { Paragraph } from "../controls/text";
import { drawable, headOf, LABEL_BYTES } from "../text/drawable";
import { SIZE, SPACE } from "../theme";

/** A line for a terminal or a file, with a button that selects it for copying. */
export function CopyLine({ order, text }: { readonly order: number; readonly text: string }) {
	const boxRef = useRef<TextBox>();
	const [selected, setSelected] = useState(false);
	const selectLine = () => {
		selectAll(boxRef.current);
		setSelected(true);
	};
	return (
		<Card order={order}>
			<Box size={new UDim2(1, 0, 0, SIZE.button)} grows="Y">
				<Columns />
				<Column order={1} width={new UDim(1, -SIZE.expandButton)}>
					<Padding y={SPACE.hair} />
					<Selectable role="code" text={headOf(drawable(text), LABEL_BYTES)} boxRef={boxRef} />
				</Column>
				<Box order={2} size={UDim2.fromOffset(SIZE.expandButton, SIZE.button)}>
					<Horizontal align="Right" />
					<Button text="Select" onClick={selectLine} />
				</Box>
			</Box>
			{selected && <Paragraph order={1} role="secondary" text={COPY_HINT} />}
		</Card>
	);
}
