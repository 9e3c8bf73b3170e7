import { useState } from "@rbxts/react";

/** Whether the pointer is over an object, and the events to give that object. */
export function useHover() {
	const [hovered, setHovered] = useState(false);
	return { hovered, hoverEvents: { MouseEnter: () => setHovered(true), MouseLeave: () => setHovered(false) } };
}
