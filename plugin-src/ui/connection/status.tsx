import React from "@rbxts/react";
import type { ConnectionView } from "../../store/view";
import { Button } from "../controls/button";
import { Divider, Fill, Padding } from "../controls/decor";
import { Horizontal, Row, Stack } from "../controls/layout";
import { Mark } from "../controls/mark";
import { Capped } from "../controls/scroller";
import { Label, Paragraph, useTextStyle } from "../controls/text";
import { useWidth } from "../controls/use-width";
import { roughWidth } from "../text/fit";
import { type ColorRole, SIZE, SPACE } from "../theme";
import { useBusy, useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { CopyLine } from "./copy-line";
import { problemOf } from "./setup-steps";

function describe(link: ConnectionView): { readonly text: string; readonly color: ColorRole } {
	switch (link.kind) {
		case "connected":
			return link.unreachable === undefined
				? { text: "Connected", color: "ok" }
				: { text: "Model offline", color: "warning" };
		case "connecting":
			return { text: "Connecting", color: "warning" };
		case "retrying":
			return { text: `Retrying (${math.ceil(link.seconds)}s)`, color: "warning" };
		case "no-key":
			return { text: "Needs a key", color: "warning" };
		case "disconnected":
			return { text: "Disconnected", color: "secondary" };
		case "unavailable":
			return { text: "Relay unavailable", color: "error" };
	}
}

/** The dot and word in the header, in the room that is left. The word is left out where it does not fit. */
export function ConnectionStatus({ order }: { readonly order: number }) {
	const { text, color } = describe(useStore("connection"));
	const { width, widthChange } = useWidth();
	const needed = roughWidth(text, useTextStyle("secondary").TextSize) + SIZE.mark + SPACE.small;
	return (
		<frame LayoutOrder={order} BackgroundTransparency={1} Size={UDim2.fromScale(0, 1)} Change={widthChange}>
			<Fill />
			<Horizontal align="Right" gap={0} />
			<Mark order={1} shape="dot" color={color} />
			{(width ?? 0) >= needed && <Label order={2} role="secondary" text={text} />}
		</frame>
	);
}

/** A compact form of the set-up screen, used when there is a chat to show. */
export function ConnectionBanner({ order }: { readonly order: number }) {
	const { commands } = useWidget();
	const link = useStore("connection");
	const { command } = useStore("relayInfo");
	const idle = !useBusy();
	const asking = useStore("question") !== undefined;
	const problem = problemOf(link);
	if (link.kind === "connected" && problem === undefined) return <></>;
	const { text, color } = describe(link);
	const isLost = link.kind === "retrying" || link.kind === "unavailable";
	return (
		<Stack order={order}>
			<Stack order={1} background="card">
				<Padding x={SPACE.medium} y={SPACE.small} />
				<Row order={1}>
					<Mark order={1} shape="warning" color={color} />
					<Label
						order={2}
						role="title"
						text={link.kind === "connected" ? `${link.provider} isn't answering` : text}
						fill
					/>
					{link.kind === "disconnected" && <Button order={3} look="link" text="Connect" onClick={commands.connect} />}
					{"message" in link && <Button order={3} look="link" text="Retry now" onClick={commands.connect} />}
				</Row>
				{problem !== undefined && !asking && (
					<Capped order={2} max={idle ? SIZE.bannerMax : SIZE.twoLines}>
						<Paragraph role="secondary" color="text" text={problem} />
					</Capped>
				)}
				{isLost && !asking && (
					<Capped order={3} max={idle ? SIZE.bannerMax : SIZE.twoLines}>
						<CopyLine order={1} text={command} />
					</Capped>
				)}
			</Stack>
			<Divider order={2} />
		</Stack>
	);
}
