import React, { memo } from "@rbxts/react";
import { Box } from "../controls/layout";
import { FilesPane } from "../files/files-pane";
import { PlanPane } from "../plan/plan-pane";
import { SIZE } from "../theme";
import { useAtom } from "../use-atom";

export const SIDE_WIDTH = SIZE.planColumn + SIZE.filesColumn;

function Column({ left, width, children }: React.PropsWithChildren<{ left: number; width: number }>) {
	return (
		<Box position={UDim2.fromOffset(left, 0)} size={new UDim2(0, width, 1, 0)}>
			<Box background="border" size={new UDim2(0, SIZE.border, 1, 0)} />
			<Box position={UDim2.fromOffset(SIZE.border, 0)} size={new UDim2(1, -SIZE.border, 1, 0)}>
				{children}
			</Box>
		</Box>
	);
}

/** The right of a wide widget: the plan and the files, unless a sheet covers them. */
export const SidePanes = memo(({ covered }: { readonly covered: boolean }) => {
	return (
		<Box position={new UDim2(1, -SIDE_WIDTH, 0, 0)} size={new UDim2(0, SIDE_WIDTH, 1, 0)}>
			<Column left={0} width={SIZE.planColumn}>
				<Box visible={!covered}>
					<PlanPane />
				</Box>
			</Column>
			<Box visible={!covered}>
				<Column left={SIZE.planColumn} width={SIZE.filesColumn}>
					<FilesPane shown={!covered} />
				</Column>
			</Box>
		</Box>
	);
});

/** Holds the sheet, in one place in the tree so that it keeps its page and its scroll when the layout changes. */
export function SheetArea({
	wide,
	dockHeight,
	children,
}: React.PropsWithChildren<{ wide: boolean; dockHeight: () => number }>) {
	const bottom = useAtom(dockHeight);
	const width = SIDE_WIDTH - SIZE.border;
	return (
		<Box
			position={wide ? new UDim2(1, -width, 0, 0) : undefined}
			size={wide ? new UDim2(0, width, 1, 0) : new UDim2(1, 0, 1, -bottom)}
		>
			{children}
		</Box>
	);
}
