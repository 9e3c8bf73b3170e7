import React, { useRef, useState } from "@rbxts/react";
import { activity, connection, mode, question } from "../../state/stores";
import { Button } from "../controls/button";
import { Outline, Padding, Rounded } from "../controls/decor";
import { Row, Stack } from "../controls/layout";
import { Capped } from "../controls/scroller";
import { Label, useTextStyle } from "../controls/text";
import { GLYPH, LINE_HEIGHT, SIZE, SPACE, usePalette } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { MODES } from "./mode-menu";

interface ComposerProps {
	readonly order: number;
	readonly visible: boolean;
	/** The box alone holds the draft: writing React's copy back into it would lose keystrokes. */
	readonly boxRef: React.RefObject<TextBox>;
	readonly onPickMode: () => void;
}

/** Focus taken while Enter is still being handled would type that key into the box. */
function refocus(box: TextBox, cursorPosition: number) {
	task.delay(0, () => {
		if (box.Parent === undefined) return;
		box.CaptureFocus();
		box.CursorPosition = cursorPosition;
	});
}

export function Composer({ order, visible, boxRef, onPickMode }: ComposerProps) {
	const { commands } = useWidget();
	const link = useStore(connection);
	const words = MODES[useStore(mode)];
	const running = useStore(activity) !== undefined;
	const asking = useStore(question) !== undefined;
	const [expanded, setExpanded] = useState(false);
	const [focused, setFocused] = useState(false);
	// The box forgets its cursor before it reports that focus was lost.
	const cursor = useRef(1);

	const send = () => {
		const box = boxRef.current;
		if (box === undefined || connection().kind !== "connected") return;
		const text = box.Text;
		if (text.find("%S")[0] === undefined) return;
		box.Text = "";
		commands.send(text);
	};
	const onFocusLost = (box: TextBox, enterPressed: boolean, input?: InputObject) => {
		setFocused(false);
		if (!enterPressed) return;
		if (input?.IsModifierKeyDown(Enum.ModifierKey.Shift)) {
			box.Text = `${box.Text.sub(1, cursor.current - 1)}\n${box.Text.sub(cursor.current)}`;
			refocus(box, cursor.current + 1);
		} else {
			send();
			refocus(box, box.Text.size() + 1);
		}
	};
	const keepEndInView = (frame: ScrollingFrame) => {
		const atEnd = cursor.current >= (boxRef.current?.Text.size() ?? 0);
		if (atEnd) frame.CanvasPosition = new Vector2(0, frame.AbsoluteCanvasSize.Y);
	};

	const minHeight = expanded && !asking ? SIZE.composerMax : SIZE.composerMin;
	const duringRequest = asking ? "Or say what to do instead" : "Add to this request";
	return (
		<Stack order={order} visible={visible} background="input" gap={SPACE.small}>
			<Rounded />
			<Outline color={focused ? "accent" : "inputBorder"} />
			<Padding x={SPACE.small} y={SPACE.small} />
			<Capped order={1} min={minHeight} max={asking ? SIZE.composerMin : SIZE.composerMax} onGrow={keepEndInView}>
				<textbox
					{...useTextStyle()}
					key="Composer"
					ref={boxRef}
					Text=""
					PlaceholderText={running || asking ? duringRequest : words.placeholder}
					PlaceholderColor3={usePalette().secondary}
					ClearTextOnFocus={false}
					MultiLine={expanded}
					TextWrapped
					TextYAlignment="Top"
					LineHeight={LINE_HEIGHT}
					Size={new UDim2(1, 0, 0, minHeight)}
					AutomaticSize="Y"
					Event={{ Focused: () => setFocused(true), FocusLost: onFocusLost }}
					Change={{
						CursorPosition: (box) => {
							if (box.CursorPosition > 0) cursor.current = box.CursorPosition;
						},
					}}
				>
					<Padding key="Inset" left={SPACE.medium} y={SPACE.hair} />
				</textbox>
			</Capped>
			<Row order={2}>
				{!asking && <Button order={1} look="quiet" text={words.label} arrow={GLYPH.open} onClick={onPickMode} />}
				<Label order={2} role="secondary" text={link.kind === "connected" && !asking ? link.model : ""} fill />
				<Button order={3} look="quiet" text={expanded ? "Collapse" : "Expand"} onClick={() => setExpanded(!expanded)} />
				<Button
					order={4}
					look={asking ? "normal" : "primary"}
					text="Send"
					enabled={link.kind === "connected"}
					onClick={send}
				/>
			</Row>
		</Stack>
	);
}
