import React from "@rbxts/react";
import { Box } from "../controls/layout";
import { FilesPane } from "../files/files-pane";
import { PlanPane } from "../plan/plan-pane";
import { SIZE } from "../theme";

export const SIDE_WIDTH = SIZE.planColumn + SIZE.filesColumn;

function Column({
	left,
	width,
	visible,
	children,
}: React.PropsWithChildren<{ left: number; width: number; visible: boolean }>) {
	return (
		<Box visible={visible} position={UDim2.fromOffset(left, 0)} size={new UDim2(0, width, 1, 0)}>
			<Box background="border" size={new UDim2(0, SIZE.border, 1, 0)} />
			<Box position={UDim2.fromOffset(SIZE.border, 0)} size={new UDim2(1, -SIZE.border, 1, 0)}>
				{children}
			</Box>
		</Box>
	);
}

/** The right of a wide widget: the plan and the files, or a sheet in place of both. */
export function SidePanes({ sheet }: { readonly sheet?: React.Element }) {
	const uncovered = sheet === undefined;
	return (
		<Box position={new UDim2(1, -SIDE_WIDTH, 0, 0)} size={new UDim2(0, SIDE_WIDTH, 1, 0)}>
			<Column left={0} width={SIZE.planColumn} visible={uncovered}>
				<PlanPane />
			</Column>
			<Column left={SIZE.planColumn} width={SIZE.filesColumn} visible={uncovered}>
				<FilesPane shown={uncovered} />
			</Column>
			<Column left={0} width={SIDE_WIDTH} visible={!uncovered}>
				{sheet}
			</Column>
		</Box>
	);
}
