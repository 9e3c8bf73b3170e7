import React from "@rbxts/react";
import { useIdleBinding } from "../use-store";
import { Button, type ButtonProps } from "./button";

/** A button that starts a task, and so is disabled during one. A chat has dozens, so none is rendered again for that. */
export function TaskButton(props: Omit<ButtonProps, "enabled">) {
	return <Button {...props} enabled={useIdleBinding()} />;
}
