import React, { useEffect, useLayoutEffect, useRef, useState } from "@rbxts/react";
import { toQuery } from "../../std/search-text";
import { shortened } from "../../std/wording";
import type { ChatSummary } from "../../store/view";
import { Button } from "../controls/button";
import { Confirm } from "../controls/confirm";
import { Padding } from "../controls/decor";
import { Field } from "../controls/field";
import { Row } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { Segments } from "../controls/segments";
import { selectAll } from "../controls/selectable";
import { SheetFooter, SheetFrame } from "../controls/sheet";
import { Paragraph } from "../controls/text";
import { WindowedList } from "../controls/windowed-list";
import { oneLine } from "../text/drawable";
import { SIZE, SPACE } from "../theme";
import { useBusy, useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { ChatRow } from "./chat-row";

const QUOTED_BYTES = 60;

const SCOPES = [
	["This place", false],
	["All places", true],
] as const;

interface EditProps {
	readonly chat: ChatSummary;
	readonly onDone: () => void;
}

function Rename({ chat, onDone }: EditProps) {
	const { commands } = useWidget();
	const boxRef = useRef<TextBox>();
	useEffect(() => selectAll(boxRef.current), []);
	const save = () => {
		const title = boxRef.current?.Text ?? "";
		if (title.find("%S")[0] !== undefined) commands.renameChat(chat.id, title);
		onDone();
	};
	return (
		<Confirm question="Rename this chat" action="Save" onConfirm={save} onCancel={onDone}>
			<Row>
				<Field
					name="Title"
					placeholder="Title"
					initialText={oneLine(chat.title)}
					boxRef={boxRef}
					onLeave={(_, enterPressed) => enterPressed && save()}
				/>
			</Row>
		</Confirm>
	);
}

function Delete({ chat, onDone }: EditProps) {
	const { commands } = useWidget();
	const confirm = () => {
		commands.deleteChat(chat.id);
		onDone();
	};
	const question = `Delete "${shortened(oneLine(chat.title), QUOTED_BYTES)}"? This can't be undone.`;
	return <Confirm question={question} action="Delete chat" onConfirm={confirm} onCancel={onDone} />;
}

function describeNone(query: string, everywhere: boolean): string {
	if (toQuery(query) !== "")
		return `Nothing matches "${shortened(query, QUOTED_BYTES)}"${everywhere ? "" : " in this place"}.`;
	return everywhere ? "No chats yet." : "No chats in this place yet.";
}

export function HistorySheet({ onBack }: { readonly onBack: () => void }) {
	const { commands, showChat } = useWidget();
	const [query, setQuery] = useState("");
	const [everywhere, setEverywhere] = useState(false);
	const [edit, setEdit] = useState<{ readonly Form: typeof Rename; readonly chat: ChatSummary }>();
	const chats = useStore("savedChats").filter((chat) => everywhere || chat.here);
	const openId = useStore("chatId");
	const idle = !useBusy();
	useLayoutEffect(() => commands.searchChats(query), [query]);

	const leavingAfter = (action: () => void) => () => {
		action();
		showChat();
	};
	const drawRow = (index: number) => {
		const chat = chats[index];
		return (
			<ChatRow
				chat={chat}
				current={chat.id === openId}
				idle={idle}
				onOpen={leavingAfter(() => commands.openChat(chat.id))}
				onRename={() => setEdit({ Form: Rename, chat })}
				onDelete={() => setEdit({ Form: Delete, chat })}
			/>
		);
	};
	const drawFooter = () => {
		if (edit === undefined) return !idle && <SheetFooter status="Other chats open once this request ends." />;
		const { Form, chat } = edit;
		return <Form key={`Edit${chat.id}`} chat={chat} onDone={() => setEdit(undefined)} />;
	};
	return (
		<SheetFrame
			title="History"
			onBack={onBack}
			tools={<Button order={1} text="New chat" enabled={idle} onClick={leavingAfter(commands.newChat)} />}
			subheader={
				<Row height={SIZE.toolbar + SPACE.small} gap={SPACE.snug}>
					<Padding x={SPACE.medium} />
					<Field name="Search" placeholder="Search chats..." onChange={setQuery} />
					<Segments options={SCOPES} current={everywhere} onPick={(value) => setEverywhere(value)} />
				</Row>
			}
			footer={drawFooter()}
		>
			{chats.isEmpty() ? (
				<Scroller>
					<Paragraph color="secondary" text={describeNone(query, everywhere)} />
				</Scroller>
			) : (
				<WindowedList key="Chats" count={chats.size()} rowHeight={SIZE.chatRow} drawRow={drawRow} />
			)}
		</SheetFrame>
	);
}
