import React from "@rbxts/react";
import { Button } from "../controls/button";
import { ButtonRow, Row } from "../controls/layout";
import { Label, Paragraph } from "../controls/text";
import { useBusy, useStore } from "../use-store";
import { useWidget } from "../widget-context";

const HELP =
	"Tries what Studwright needs of Studio, and leaves your place as it was. The full check also playtests it, and takes about half a minute.";

/** The self-check's buttons and its last outcome. Takes layout orders from 1. */
export function SelfCheckControls() {
	const { commands, showSheet } = useWidget();
	const idle = !useBusy();
	const outcome = useStore("selfCheck");
	return (
		<>
			<Paragraph order={1} role="secondary" text={HELP} />
			<ButtonRow order={2}>
				<Button order={1} text="Quick check" enabled={idle} onClick={() => commands.runSelfCheck(false)} />
				<Button order={2} text="Full check" enabled={idle} onClick={() => commands.runSelfCheck(true)} />
			</ButtonRow>
			<Row order={3}>
				<Label
					role={outcome === undefined ? "secondary" : "control"}
					text={outcome?.summary ?? "No report yet."}
					fill
				/>
				{outcome !== undefined && (
					<Button order={1} text="View report" onClick={() => showSheet({ kind: "text", text: outcome.report })} />
				)}
			</Row>
		</>
	);
}
