import React from "@rbxts/react";
import { chatItems, connection } from "../../state/stores";
import { SetupScreen } from "../connection/setup-screen";
import { Button } from "../controls/button";
import { Stack } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { Paragraph } from "../controls/text";
import { SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { Transcript } from "./transcript";

const EXAMPLES = [
	"Create a shop with 3 items and a coin system",
	"Make an obby with checkpoints and lava",
	"Add timed rounds with a lobby",
	"Explain how the scripts in this place work",
];

function EmptyChat() {
	const { fillComposer } = useWidget();
	return (
		<Scroller gap={SPACE.huge}>
			<Stack order={1} gap={SPACE.small}>
				<Paragraph order={1} role="heading" text="What do you want to build?" />
				<Paragraph order={2} color="secondary" text="Describe it. Studwright plans and builds." />
			</Stack>
			<Stack order={2} gap={SPACE.medium}>
				{EXAMPLES.map((example, index) => (
					<Button order={index} text={example} block onClick={() => fillComposer(example)} />
				))}
			</Stack>
		</Scroller>
	);
}

export function ChatPane() {
	const items = useStore(chatItems);
	const link = useStore(connection);
	if (!items.isEmpty()) return <Transcript items={items} />;
	return link.kind === "connected" ? <EmptyChat /> : <SetupScreen link={link} />;
}
