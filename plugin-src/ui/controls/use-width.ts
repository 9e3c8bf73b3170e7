import { useState } from "@rbxts/react";

/** An object's width once it has been laid out, and the `Change` handlers to give that object. */
export function useWidth() {
	const [width, setWidth] = useState<number>();
	return { width, widthChange: { AbsoluteSize: (object: GuiObject) => setWidth(math.floor(object.AbsoluteSize.X)) } };
}
