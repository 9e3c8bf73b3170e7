import React from "@rbxts/react";
import type { ConnectionView } from "../../store/view";
import { Button } from "../controls/button";
import { ButtonRow, Row, Stack } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { Scroller } from "../controls/scroller";
import { Label, Paragraph } from "../controls/text";
import { useSeconds } from "../controls/use-seconds";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { CopyLine } from "./copy-line";
import { problemOf, type Setup, setupFor, STEP_NAMES } from "./setup-steps";

const TIP_AFTER_SECONDS = 8;

function Steps({ order, setup }: { readonly order: number; readonly setup: Setup }) {
	return (
		<Stack order={order}>
			{STEP_NAMES.map((name, index) => {
				const passed = index < setup.step;
				const current = index === setup.step;
				return (
					<Row order={index} height={SIZE.treeRow} gap={SPACE.medium}>
						<Mark order={1} {...(current ? setup.mark : passed ? TONE_MARKS.ok : TONE_MARKS.info)} />
						<Label order={2} color={passed || current ? "text" : "secondary"} text={`${index + 1}. ${name}`} fill />
						<Label order={3} role="secondary" text={current ? setup.note : passed ? "OK" : ""} />
					</Row>
				);
			})}
		</Stack>
	);
}

function Tip({ order, text }: { readonly order: number; readonly text: string }) {
	return useSeconds() >= TIP_AFTER_SECONDS ? <Paragraph order={order} role="secondary" text={text} /> : <></>;
}

/** Shown in place of an empty chat until the relay answers, has a key and reaches its provider. */
export function SetupScreen({ link }: { readonly link: ConnectionView }) {
	const { commands, showSheet } = useWidget();
	const setup = setupFor(link, useStore("relayInfo"));
	const problem = problemOf(link);
	const off = link.kind === "disconnected";
	return (
		<Scroller gap={SPACE.medium}>
			<Paragraph order={1} role="heading" text={setup.title} />
			<Paragraph order={2} text={setup.lead} />
			{setup.line !== undefined && <CopyLine key={setup.title} order={3} text={setup.line} />}
			<Steps order={4} setup={setup} />
			{problem !== undefined && <Paragraph order={5} role="secondary" color="text" text={problem} />}
			<ButtonRow order={6}>
				{off && <Button order={1} look="primary" text="Connect" onClick={commands.connect} />}
				{"message" in link && <Button order={1} text="Retry now" onClick={commands.connect} />}
				<Button order={2} text="Settings" onClick={() => showSheet({ kind: "settings" })} />
			</ButtonRow>
			{setup.tip !== undefined && <Tip key={`Tip${setup.step}`} order={7} text={setup.tip} />}
			{setup.footnote !== undefined && <Paragraph order={8} role="secondary" text={setup.footnote} />}
		</Scroller>
	);
}
