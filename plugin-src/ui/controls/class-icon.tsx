import React, { memo } from "@rbxts/react";
import { SIZE } from "../theme";
import { useWidget } from "../widget-context";

export const ClassIcon = memo(({ className, order = 0 }: { readonly className: string; readonly order?: number }) => {
	const icon = useWidget().commands.fileTree.classIcon(className);
	return (
		<imagelabel
			LayoutOrder={order}
			Image={icon?.Image ?? ""}
			ImageRectOffset={icon?.ImageRectOffset ?? Vector2.zero}
			ImageRectSize={icon?.ImageRectSize ?? Vector2.zero}
			BackgroundTransparency={1}
			Size={UDim2.fromOffset(SIZE.icon, SIZE.icon)}
		/>
	);
});
