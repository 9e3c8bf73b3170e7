import React, { useRef, useState } from "@rbxts/react";
import { Button } from "../controls/button";
import { Box, Card, Row } from "../controls/layout";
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
				<Box position={UDim2.fromOffset(0, SPACE.hair)} size={new UDim2(1, -SIZE.expandButton, 0, 0)} grows="Y">
					<Selectable role="code" text={headOf(drawable(text), LABEL_BYTES)} boxRef={boxRef} />
				</Box>
				<Row align="Right">
					<Button text="Select" onClick={selectLine} />
				</Row>
			</Box>
			{selected && <Paragraph order={1} role="secondary" text={COPY_HINT} />}
		</Card>
	);
}
