import React, { memo } from "@rbxts/react";
import type { Chip } from "../../store/view";
import { SetupScreen } from "../connection/setup-screen";
import { Button } from "../controls/button";
import { Stack } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { Paragraph } from "../controls/text";
import { SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { Transcript } from "./transcript";

const EXAMPLES: readonly { readonly text: string; readonly needs?: Chip["kind"] }[] = [
	{ text: "Create a shop with 3 items and a coin system" },
	{ text: "Make the selected part a kill brick", needs: "selection" },
	{ text: "Explain the open script", needs: "script" },
	{ text: "Make an obby with checkpoints and lava" },
	{ text: "Add timed rounds with a lobby" },
	{ text: "Playtest and fix any errors" },
];
const MAX_EXAMPLES = 4;

function EmptyChat() {
	const { fillComposer } = useWidget();
	const attached = useStore("chips");
	const examples = EXAMPLES.filter(({ needs }) => needs === undefined || attached.some(({ kind }) => kind === needs))
		.filter((_, index) => index < MAX_EXAMPLES)
		.map(({ text }) => text);
	return (
		<Scroller gap={SPACE.huge}>
			<Stack order={1} gap={SPACE.small}>
				<Paragraph order={1} role="heading" text="What do you want to build?" />
				<Paragraph order={2} color="secondary" text="Describe it. Studwright plans and builds." />
			</Stack>
			<Stack order={2} gap={SPACE.medium}>
				{examples.map((example, index) => (
					<Button order={index} text={example} block onClick={() => fillComposer(example)} />
				))}
			</Stack>
		</Scroller>
	);
}

export const ChatPane = memo(() => {
	const items = useStore("chatItems");
	const link = useStore("connection");
	if (!items.isEmpty()) return <Transcript items={items} />;
	return link.kind === "connected" && link.unreachable === undefined ? <EmptyChat /> : <SetupScreen link={link} />;
});
