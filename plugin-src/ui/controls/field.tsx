import React, { useState } from "@rbxts/react";
import { SIZE, SPACE, usePalette } from "../theme";
import { Fill, Outline, Padding, Rounded } from "./decor";
import { useTextStyle } from "./text";

interface FieldProps {
	readonly name: string;
	readonly placeholder: string;
	/** Used only on mount. After that the TextBox owns its text. */
	readonly initialText?: string;
	readonly boxRef?: React.Ref<TextBox>;
	readonly onChange?: (text: string) => void;
	readonly onLeave?: (text: string, enterPressed: boolean) => void;
}

/** A one-line input that comes first in a row and takes the room that is left. */
export function Field({ name, placeholder, initialText = "", boxRef, onChange, onLeave }: FieldProps) {
	const palette = usePalette();
	const [firstText] = useState(initialText);
	const [focused, setFocused] = useState(false);
	return (
		<textbox
			{...useTextStyle("control")}
			key={name}
			ref={boxRef}
			Text={firstText}
			PlaceholderText={placeholder}
			PlaceholderColor3={palette.secondary}
			ClearTextOnFocus={false}
			ClipsDescendants
			TextTruncate={focused ? "None" : "AtEnd"}
			BackgroundColor3={palette.input}
			BackgroundTransparency={0}
			Size={UDim2.fromOffset(0, SIZE.button)}
			Change={{ Text: (box) => onChange?.(box.Text) }}
			Event={{
				Focused: () => setFocused(true),
				FocusLost: (box, enterPressed) => {
					setFocused(false);
					onLeave?.(box.Text, enterPressed);
				},
			}}
		>
			<Fill />
			<Rounded />
			<Outline color={focused ? "accent" : "inputBorder"} />
			<Padding x={SPACE.medium} />
		</textbox>
	);
}
