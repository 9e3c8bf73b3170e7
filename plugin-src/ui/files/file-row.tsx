import React, { memo, useLayoutEffect, useRef, useState } from "@rbxts/react";
import type { TreeRow } from "../../store/file-tree";
import type { FileMark } from "../../store/view";
import { ClassIcon } from "../controls/class-icon";
import { Fill, Padding } from "../controls/decor";
import { Horizontal } from "../controls/layout";
import { Mark, type MarkLook, TONE_MARKS } from "../controls/mark";
import { Label, useTextStyle } from "../controls/text";
import { useHover } from "../controls/use-hover";
import { oneLine } from "../text/drawable";
import { toRichText } from "../text/rich-text";
import { GLYPH, SIZE, SPACE, usePalette } from "../theme";
import { useWidget } from "../widget-context";

const DOUBLE_CLICK_SECONDS = 0.5;
/** Deeper rows are not indented any further, so that their names stay in view. */
const MAX_INDENTS = 7;

const MARKS: Record<FileMark["state"], MarkLook> = {
	ok: TONE_MARKS.ok,
	building: { shape: "dot", color: "warning" },
	error: TONE_MARKS.error,
	deleted: { shape: "skipped", color: "secondary" },
};

/** Follows the developer's own edits to an object, for as long as its row is in view. */
function useLiveObject(instance: Instance, onRenamed: () => void) {
	const [, setRedraws] = useState(0);
	const hasChildren = () => instance.FindFirstChildWhichIsA("Instance") !== undefined;
	const drawn = useRef(false);
	drawn.current = hasChildren();
	useLayoutEffect(() => {
		const redraw = () => setRedraws((count) => count + 1);
		const followChildren = () => {
			if (hasChildren() !== drawn.current) redraw();
		};
		const connections = [
			instance.GetPropertyChangedSignal("Name").Connect(() => {
				redraw();
				onRenamed();
			}),
			instance.ChildAdded.Connect(followChildren),
			instance.ChildRemoved.Connect(followChildren),
		];
		return () => connections.forEach((connection) => connection.Disconnect());
	}, [instance]);
	return { name: instance.Name, hasChildren: drawn.current };
}

interface FileRowProps extends TreeRow {
	readonly selected: boolean;
	readonly mark?: FileMark;
	readonly worstInside?: FileMark["state"];
}

export const FileRow = memo(({ instance, depth, open, expandable, selected, mark, worstInside }: FileRowProps) => {
	const { commands, showSheet } = useWidget();
	const { fileTree } = commands;
	const palette = usePalette();
	const { hovered, hoverEvents } = useHover();
	const { name, hasChildren } = useLiveObject(instance, fileTree.refresh);
	const lastClick = useRef(-math.huge);
	const deleted = mark?.state === "deleted";
	const opens = expandable ?? hasChildren;
	const state = (open || deleted ? undefined : worstInside) ?? mark?.state;
	const link = (mark?.linesAdded ?? 0) > 0 ? `+${mark?.linesAdded}` : mark?.change;
	const noteColor = selected ? "selectedText" : "secondary";
	const linkStyle = useTextStyle("secondary", selected ? "selectedText" : "link");

	const openReview = () => {
		showSheet();
		commands.reviewObject(instance);
	};
	const onClick = () => {
		if (!instance.IsDescendantOf(game)) return;
		const isDouble = os.clock() - lastClick.current < DOUBLE_CLICK_SECONDS;
		lastClick.current = isDouble ? -math.huge : os.clock();
		if (!isDouble) fileTree.select(instance);
		else if (instance.IsA("LuaSourceContainer")) fileTree.openScript(instance);
		else if (opens) fileTree.toggle(instance);
	};

	return (
		<frame
			Size={UDim2.fromScale(1, 1)}
			BackgroundColor3={selected ? palette.rowSelected : palette.rowHover}
			BackgroundTransparency={selected || hovered ? 0 : 1}
			BorderSizePixel={0}
			Event={{ ...hoverEvents }}
		>
			<Padding left={SPACE.small + math.min(depth, MAX_INDENTS) * SIZE.indent} right={SPACE.small} />
			<Horizontal />
			<textbutton
				{...useTextStyle("arrow", noteColor)}
				key="Toggle"
				LayoutOrder={1}
				Text={opens ? GLYPH[open ? "open" : "closed"] : ""}
				TextXAlignment="Center"
				Interactable={opens}
				Size={new UDim2(0, SIZE.icon, 1, 0)}
				Event={{ MouseButton1Click: () => fileTree.toggle(instance) }}
			/>
			<ClassIcon order={2} className={instance.ClassName} />
			<textbutton
				{...useTextStyle("control", selected || deleted ? noteColor : "text")}
				LayoutOrder={3}
				Text={deleted ? toRichText([{ text: oneLine(name), struck: true }], palette) : oneLine(name)}
				RichText={deleted}
				TextTruncate="AtEnd"
				Size={UDim2.fromScale(0, 1)}
				Event={{ MouseButton1Click: onClick }}
			>
				<Fill />
			</textbutton>
			{link !== undefined && (
				<textbutton
					{...linkStyle}
					LayoutOrder={4}
					Text={link}
					Size={UDim2.fromScale(0, 1)}
					AutomaticSize="X"
					Event={{ MouseButton1Click: openReview }}
				/>
			)}
			{state !== undefined && !deleted && <Mark order={5} {...MARKS[state]} />}
			{mark !== undefined && state === mark.state && state !== link && (
				<Label order={6} role="secondary" color={noteColor} text={state} />
			)}
		</frame>
	);
});
