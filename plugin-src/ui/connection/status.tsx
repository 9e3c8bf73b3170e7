import React from "@rbxts/react";
import { connection } from "../../state/stores";
import type { ConnectionView } from "../../state/view";
import { Button } from "../controls/button";
import { Divider, Padding } from "../controls/decor";
import { Row, Stack } from "../controls/layout";
import { Mark } from "../controls/mark";
import { Capped } from "../controls/scroller";
import { Label, Paragraph } from "../controls/text";
import { type ColorRole, SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

function describe(link: ConnectionView): { readonly text: string; readonly color: ColorRole } {
	switch (link.kind) {
		case "connected":
			return { text: "Connected", color: "ok" };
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

/** The dot and word in the header. `terse` leaves the word out where the banner says it. */
export function ConnectionStatus({ order, terse }: { readonly order: number; readonly terse: boolean }) {
	const link = useStore(connection);
	const { text, color } = describe(link);
	return (
		<>
			<Mark order={order} shape="dot" color={color} />
			{(!terse || link.kind === "connected") && <Label order={order + 1} role="secondary" text={text} />}
		</>
	);
}

/** What the set-up screen shrinks to once there is a chat to show. */
export function ConnectionBanner({ order, brief }: { readonly order: number; readonly brief: boolean }) {
	const { commands } = useWidget();
	const link = useStore(connection);
	if (link.kind === "connected") return <></>;
	const { text, color } = describe(link);
	return (
		<Stack order={order}>
			<Stack order={1} background="card">
				<Padding x={SPACE.medium} y={SPACE.small} />
				<Row order={1}>
					<Mark order={1} shape="warning" color={color} />
					<Label order={2} role="title" text={text} fill />
					{"message" in link && <Button order={3} look="link" text="Retry now" onClick={commands.connect} />}
				</Row>
				{"message" in link && !brief && (
					<Capped order={2} max={SIZE.bannerMax}>
						<Paragraph role="secondary" color="text" text={link.message} />
					</Capped>
				)}
			</Stack>
			<Divider order={2} />
		</Stack>
	);
}
