import React from "@rbxts/react";
import { Button } from "../controls/button";
import { Row, Stack } from "../controls/layout";
import { Mark } from "../controls/mark";
import { Capped } from "../controls/scroller";
import { Label, Paragraph } from "../controls/text";
import { FittedLabel } from "../controls/tooltip";
import { useSeconds } from "../controls/use-seconds";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

function Elapsed({ order }: { readonly order: number }) {
	const seconds = useSeconds();
	const text = seconds < 60 ? `${seconds}s` : `${math.floor(seconds / 60)}m ${seconds % 60}s`;
	return <Label order={order} role="secondary" text={seconds === 0 ? "" : text} />;
}

/** What is happening now, for how long, and the way to stop it. Any second line is wrapped below. */
export function ActivityLine({ order }: { readonly order: number }) {
	const { commands } = useWidget();
	const completing = useStore("completions").activity;
	const text = useStore("activity") ?? completing;
	const asking = useStore("question") !== undefined;
	if (text === undefined) return <></>;
	const [doing, detail] = text.match("^([^\n]*)\n?(.*)") as LuaTuple<[string, string]>;
	return (
		<Stack order={order}>
			<Row order={1} gap={SPACE.medium}>
				<Mark order={1} shape={asking ? "ring" : "dot"} color={asking ? "warning" : "accent"} pulses={!asking} />
				<FittedLabel order={2} role="control" color="secondary" text={doing} />
				<Elapsed order={3} />
				<Button order={4} text="Stop" onClick={commands.stop} />
			</Row>
			{detail !== "" && (
				<Capped order={2} max={SIZE.bannerMax}>
					<Paragraph role="secondary" text={detail} />
				</Capped>
			)}
		</Stack>
	);
}
