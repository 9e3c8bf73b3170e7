import React from "@rbxts/react";
import { SIZE, type TypeRole } from "../theme";
import { useTextStyle } from "./text";

/** Plugins cannot write to the clipboard, so the developer copies from a box. */
export const COPY_HINT = "Press Ctrl+C (Cmd+C) to copy.";

export function selectAll(box: TextBox | undefined): void {
	if (box === undefined) return;
	box.CaptureFocus();
	box.CursorPosition = box.Text.size() + 1;
	box.SelectionStart = 1;
}

interface SelectableProps {
	/** Valid UTF-8 that fits one label. */
	readonly text: string;
	readonly role: TypeRole;
	readonly boxRef: React.Ref<TextBox>;
}

/** Wrapped text that can be selected and copied, but not changed. */
export function Selectable({ text, role, boxRef }: SelectableProps) {
	return (
		<textbox
			{...useTextStyle(role)}
			key="Selectable"
			ref={boxRef}
			Text={text}
			TextEditable={false}
			ClearTextOnFocus={false}
			MultiLine
			TextWrapped
			Size={new UDim2(1, 0, 0, SIZE.line)}
			AutomaticSize="Y"
		/>
	);
}
