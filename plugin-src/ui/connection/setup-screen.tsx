import React, { useRef, useState } from "@rbxts/react";
import { relayInfo } from "../../state/stores";
import type { ConnectionView } from "../../state/view";
import { Button } from "../controls/button";
import { ButtonRow, Card, Row, Stack } from "../controls/layout";
import { Mark, type MarkLook, TONE_MARKS } from "../controls/mark";
import { Scroller } from "../controls/scroller";
import { COPY_HINT, Selectable, selectAll } from "../controls/selectable";
import { Label, Paragraph } from "../controls/text";
import { drawable, headOf, LABEL_BYTES } from "../text/drawable";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

type Unready = Exclude<ConnectionView, { kind: "connected" }>;

interface Check {
	readonly mark: MarkLook;
	readonly note: string;
}

const CHECK_NAMES = ["Relay reachable", "API key found", "Ready for commands"];
const PENDING: Check = { mark: TONE_MARKS.info, note: "" };
const LOOKING: Check = { mark: { shape: "dot", color: "accent" }, note: "Looking..." };

/** The checks that have begun, in each state. */
const CHECKS: Record<Unready["kind"], readonly Check[]> = {
	connecting: [LOOKING],
	retrying: [LOOKING],
	disconnected: [],
	unavailable: [{ mark: TONE_MARKS.error, note: "No answer" }],
	"no-key": [
		{ mark: TONE_MARKS.ok, note: "OK" },
		{ mark: TONE_MARKS.error, note: "Missing" },
	],
};

const RELAY_WORDS = { title: "Start the relay", lead: "It holds your API key on this computer. In a terminal, run:" };
const KEY_WORDS = { title: "Add an API key", lead: "Put a line like this in the relay's .env file, then restart it:" };
const KEY_LINE = "GEMINI_API_KEY=your-key";
const PRIVACY =
	"Studio never sees the key. Your prompts and the scripts that Studwright reads go to your model provider.";

function CopyLine({ order, text }: { readonly order: number; readonly text: string }) {
	const boxRef = useRef<TextBox>();
	const [selected, setSelected] = useState(false);
	const selectLine = () => {
		selectAll(boxRef.current);
		setSelected(true);
	};
	return (
		<Card order={order}>
			<Selectable role="code" text={headOf(drawable(text), LABEL_BYTES)} boxRef={boxRef} />
			<Row order={1}>
				<Label order={1} role="secondary" text={selected ? COPY_HINT : ""} fill />
				<Button order={2} text="Select" onClick={selectLine} />
			</Row>
		</Card>
	);
}

/** Shown in place of an empty chat until the relay answers and has a key. */
export function SetupScreen({ link }: { readonly link: Unready }) {
	const { commands } = useWidget();
	const { command } = useStore(relayInfo);
	const needsKey = link.kind === "no-key";
	const words = needsKey ? KEY_WORDS : RELAY_WORDS;
	return (
		<Scroller gap={SPACE.medium}>
			<Paragraph order={1} role="heading" text={words.title} />
			<Paragraph order={2} text={words.lead} />
			<CopyLine key={words.title} order={3} text={needsKey ? KEY_LINE : command} />
			<Stack order={4}>
				{CHECK_NAMES.map((name, index) => {
					const check = CHECKS[link.kind][index] ?? PENDING;
					return (
						<Row order={index} height={SIZE.treeRow} gap={SPACE.medium}>
							<Mark order={1} {...check.mark} />
							<Label order={2} color={check === PENDING ? "secondary" : "text"} text={`${index + 1}. ${name}`} fill />
							<Label order={3} role="secondary" text={check.note} />
						</Row>
					);
				})}
			</Stack>
			{"message" in link && <Paragraph order={5} role="secondary" color="text" text={link.message} />}
			{"message" in link && (
				<ButtonRow order={6}>
					<Button text="Retry now" onClick={commands.connect} />
				</ButtonRow>
			)}
			{needsKey && <Paragraph order={7} role="secondary" text={PRIVACY} />}
		</Scroller>
	);
}
