import React, { useState } from "@rbxts/react";
import type { Commands } from "../../store/commands";
import { Button } from "../controls/button";
import { ButtonRow } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { Paragraph } from "../controls/text";
import { LogSheet } from "../log/log-sheet";
import { useBusy } from "../use-store";

interface CrashPageProps {
	readonly cause: string;
	readonly commands: Commands;
	readonly onReload: () => void;
}

/** Shown when rendering throws. A running request continues regardless, so this page offers Stop. */
export function CrashPage({ cause, commands, onReload }: CrashPageProps) {
	const running = useBusy();
	const [showsLog, setShowsLog] = useState(false);
	if (showsLog) return <LogSheet commands={commands} onBack={() => setShowsLog(false)} />;
	const startOver = () => {
		commands.closeReview();
		commands.newChat();
		onReload();
	};
	return (
		<Scroller>
			<Paragraph order={1} role="title" text="This panel hit an error. Your place is not affected." />
			<ButtonRow order={2}>
				<Button order={1} look="primary" text="Reload panel" onClick={onReload} />
				<Button order={2} text="Open log" onClick={() => setShowsLog(true)} />
				<Button order={3} text={running ? "Stop" : "New chat"} onClick={running ? commands.stop : startOver} />
			</ButtonRow>
			<Paragraph order={3} role="secondary" text={cause} />
		</Scroller>
	);
}
