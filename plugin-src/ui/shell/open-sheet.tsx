import React from "@rbxts/react";
import { CodeSheet } from "../code/code-sheet";
import { TextSheet } from "../code/text-sheet";
import { HistorySheet } from "../history/history-sheet";
import { LogSheet } from "../log/log-sheet";
import { McpSheet } from "../mcp/mcp-sheet";
import { SheetChoices } from "../question/sheet-choices";
import { ProposalSheet } from "../review/review-sheet";
import { SettingsSheet } from "../settings/settings-sheet";
import { type Sheet, useWidget } from "../widget-context";

export function OpenSheet({ sheet }: { readonly sheet: Sheet }) {
	const { commands, showSheet } = useWidget();
	const onBack = () => showSheet();
	switch (sheet.kind) {
		case "code":
			return <CodeSheet code={sheet.code} language={sheet.language} onBack={onBack} />;
		case "text":
			return <TextSheet title="Select text" text={sheet.text} role="body" onBack={onBack} />;
		case "question-code": {
			const footer = <SheetChoices question={sheet.question} status="Not run yet" />;
			return <CodeSheet code={sheet.code} language="luau" onBack={onBack} footer={footer} />;
		}
		case "question-changes":
			return <ProposalSheet question={sheet.question} onBack={onBack} />;
		case "history":
			return <HistorySheet onBack={onBack} />;
		case "log":
			return <LogSheet commands={commands} onBack={onBack} />;
		case "mcp":
			return <McpSheet onBack={onBack} />;
		case "settings":
			return <SettingsSheet onBack={onBack} />;
	}
}
