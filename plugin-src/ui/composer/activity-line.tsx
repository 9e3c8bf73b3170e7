import React from "@rbxts/react";
import { activity } from "../../state/stores";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Row } from "../controls/layout";
import { Mark } from "../controls/mark";
import { Label } from "../controls/text";
import { SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

/** What is happening now, and the way to stop it. */
export function ActivityLine({ order }: { readonly order: number }) {
	const { commands } = useWidget();
	const text = useStore(activity);
	if (text === undefined) return <></>;
	return (
		<Row order={order} gap={SPACE.medium}>
			<Padding x={SPACE.small} />
			<Mark order={1} shape="dot" color="accent" />
			<Label order={2} role="control" color="secondary" text={text} fill />
			<Button order={3} text="Stop" onClick={commands.stop} />
		</Row>
	);
}
