import React from "@rbxts/react";
import { ConnectionStatus } from "../connection/status";
import { Button } from "../controls/button";
import { Padding } from "../controls/decor";
import { Box, Row } from "../controls/layout";
import { Label, useTextStyle } from "../controls/text";
import { useHover } from "../controls/use-hover";
import { progressOf } from "../plan/progress";
import { type Span, toRichText } from "../text/rich-text";
import { GLYPH, SIZE, SPACE, usePalette } from "../theme";
import { useBusy, useStore } from "../use-store";
import { useWidget } from "../widget-context";

export type Tab = "Chat" | "Plan" | "Files";

const TABS: readonly Tab[] = ["Chat", "Plan", "Files"];
const MAX_COUNT = 99;

function badge(failed: boolean, count: number): Span | undefined {
	if (failed) return { text: ` ${GLYPH.warning}`, color: "error", bold: true };
	return count === 0 ? undefined : { text: ` ${math.min(count, MAX_COUNT)}`, color: "secondary" };
}

/** Tabs never switch by themselves, so each shows a count or that something failed. */
function useBadges(): Partial<Record<Tab, Span>> {
	const view = useStore("plan");
	const marks = useStore("fileMarks");
	let broken = false;
	for (const [, mark] of marks) broken ||= mark.state === "error";
	return {
		Plan: view === undefined ? undefined : badge(progressOf(view).failed > 0, view.steps.size()),
		Files: badge(broken, marks.size()),
	};
}

function TabButton(props: { tab: Tab; order: number; current: boolean; badge?: Span; onClick: () => void }) {
	const { hovered, hoverEvents } = useHover();
	const spans = props.badge === undefined ? [{ text: props.tab }] : [{ text: props.tab }, props.badge];
	return (
		<textbutton
			{...useTextStyle("control", props.current || hovered ? "title" : "secondary")}
			LayoutOrder={props.order}
			RichText
			Text={toRichText(spans, usePalette())}
			Size={UDim2.fromScale(0, 1)}
			AutomaticSize="X"
			Event={{ ...hoverEvents, MouseButton1Click: props.onClick }}
		>
			<Padding x={SPACE.snug} />
			<Box
				visible={props.current}
				background="accent"
				size={new UDim2(1, 0, 0, SIZE.underline)}
				position={new UDim2(0, 0, 1, -SIZE.underline)}
			/>
		</textbutton>
	);
}

interface HeaderProps {
	readonly wide: boolean;
	/** Absent while a sheet covers the tabs. */
	readonly tab?: Tab;
	readonly hasChat: boolean;
	readonly onTab: (tab: Tab) => void;
	readonly onNewChat: () => void;
}

function Tabs({ tab, onTab }: Pick<HeaderProps, "tab" | "onTab">) {
	const badges = useBadges();
	return (
		<>
			{TABS.map((name, index) => (
				<TabButton tab={name} order={index} current={name === tab} badge={badges[name]} onClick={() => onTab(name)} />
			))}
		</>
	);
}

export function Header({ wide, tab, hasChat, onTab, onNewChat }: HeaderProps) {
	const { showPopup } = useWidget();
	const title = useStore("chatTitle");
	const idle = !useBusy();
	return (
		<Row order={1} height={SIZE.header} background="header" gap={0}>
			<Padding left={wide ? SPACE.large : SPACE.snug} right={SPACE.hair} />
			{!wide && <Tabs tab={tab} onTab={onTab} />}
			{wide && <Label role="title" text={title === "" ? "New chat" : title} fill />}
			<ConnectionStatus order={4} />
			<Box order={6} size={UDim2.fromOffset(SPACE.small, 0)} />
			{hasChat && idle && <Button order={7} look="quiet" small text="New" onClick={onNewChat} />}
			<Button order={8} look="quiet" small text="Menu" arrow={GLYPH.open} onClick={() => showPopup("menu")} />
		</Row>
	);
}
