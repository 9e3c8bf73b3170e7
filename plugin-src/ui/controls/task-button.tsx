import React from "@rbxts/react";
import { useBusy } from "../use-store";
import { Button, type ButtonProps } from "./button";

/** A button that starts a task, and so is disabled during one. Only the button redraws then, and not the card around it. */
export function TaskButton(props: Omit<ButtonProps, "enabled">) {
	return <Button {...props} enabled={!useBusy()} />;
}
