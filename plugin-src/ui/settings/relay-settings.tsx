import React, { useRef } from "@rbxts/react";
import { Button } from "../controls/button";
import { Field } from "../controls/field";
import { Hanging, Row } from "../controls/layout";
import { Mark, TONE_MARKS } from "../controls/mark";
import { Paragraph } from "../controls/text";
import { SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

const SECRET_HELP =
	"This copy of the plugin was not installed by the relay, so paste the file named secret from the relay's folder. It is not your API key, and is kept until Studio closes.";

function Secret({ order }: { readonly order: number }) {
	const { commands } = useWidget();
	const boxRef = useRef<TextBox>();
	// A box cannot mask its text, so the secret does not stay in it.
	const submit = () => {
		const box = boxRef.current;
		const [secret] = (box?.Text ?? "").match("%S+") as LuaTuple<[string?]>;
		if (box === undefined || secret === undefined) return;
		box.Text = "";
		commands.setSecret(secret);
	};
	return (
		<>
			<Row order={order} gap={SPACE.medium}>
				<Field
					name="Secret"
					placeholder="Relay secret"
					boxRef={boxRef}
					onLeave={(_, enterPressed) => enterPressed && submit()}
				/>
				<Button order={1} text="Pair" onClick={submit} />
			</Row>
			<Paragraph order={order + 1} role="secondary" text={SECRET_HELP} />
		</>
	);
}

/** The relay's address, and its secret if the installer did not supply it. Takes layout orders from 1. */
export function RelaySettings() {
	const { commands } = useWidget();
	const { address, paired, note } = useStore("relayInfo");
	const boxRef = useRef<TextBox>();
	const onLeave = (text: string, enterPressed: boolean) => {
		if (enterPressed || text !== address) commands.testAddress(text);
	};
	return (
		<>
			<Row order={1} gap={SPACE.medium}>
				<Field name="Address" placeholder="Relay address" initialText={address} boxRef={boxRef} onLeave={onLeave} />
				<Button order={1} text="Test" onClick={() => commands.testAddress(boxRef.current?.Text ?? address)} />
			</Row>
			{note !== undefined && (
				<Hanging order={2} mark={<Mark {...TONE_MARKS[note.tone]} />}>
					<Paragraph role="control" text={note.text} />
				</Hanging>
			)}
			{!paired && <Secret order={3} />}
		</>
	);
}
