import React, { useLayoutEffect, useMemo, useRef, useState } from "@rbxts/react";
import type { Commands } from "../../state/commands";
import type { Explorer } from "../../state/explorer";
import { activity, question, review } from "../../state/stores";
import { ChatPane } from "../chat/chat-pane";
import { ActivityLine } from "../composer/activity-line";
import { Composer } from "../composer/composer";
import { ModeMenu } from "../composer/mode-menu";
import { ConnectionBanner } from "../connection/status";
import { Divider, Padding } from "../controls/decor";
import { Box, Measured, Remainder, Vertical } from "../controls/layout";
import { FilesPane } from "../files/files-pane";
import { PlanPane } from "../plan/plan-pane";
import { PlanStrip } from "../plan/plan-strip";
import { QuestionCard } from "../question/question-card";
import { ReviewSheet } from "../review/review-sheet";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { type Sheet, WidgetContext, type WidgetServices } from "../widget-context";
import { chatTitle, Header, type Tab } from "./header";
import { OpenSheet } from "./open-sheet";
import { SheetArea, SIDE_WIDTH, SidePanes } from "./side-panes";

export interface ShellProps {
	readonly commands: Commands;
	readonly explorer: Explorer;
}

function useWide() {
	const frameRef = useRef<Frame>();
	const [wide, setWide] = useState(false);
	const measure = () => {
		const width = frameRef.current?.AbsoluteSize.X ?? 0;
		setWide((wasWide) => width >= (wasWide ? SIZE.narrowBelow : SIZE.wideFrom));
	};
	useLayoutEffect(measure, []);
	return { frameRef, wide, measure };
}

/** The sheet to show, if any. One that belongs to a question closes when that question is answered. */
function useSheet() {
	const [sheet, showSheet] = useState<Sheet>();
	const asked = useStore(question);
	const reviewed = useStore(review);
	let element: React.Element | undefined;
	if (sheet !== undefined && (!("question" in sheet) || sheet.question === asked)) {
		element = <OpenSheet key={sheet.kind} sheet={sheet} />;
	} else if (reviewed !== undefined) {
		element = <ReviewSheet key={`Review${reviewed.requestId}`} review={reviewed} />;
	}
	return { sheet: element, showSheet, asked };
}

/** Arranges the panes: three columns when wide, tabs when narrow. The chat, composer and sheet never remount. */
export function Shell({ commands, explorer }: ShellProps) {
	const { frameRef, wide, measure } = useWide();
	const { sheet, showSheet, asked } = useSheet();
	const [chosenTab, setTab] = useState<Tab>("Chat");
	const [pickingMode, setPickingMode] = useState(false);
	const [dockHeight, setDockHeight] = useState(0);
	const composerRef = useRef<TextBox>();
	const hasChat = useStore(chatTitle) !== undefined;
	const running = useStore(activity) !== undefined;
	const covered = !wide && sheet !== undefined;
	const tab = wide ? "Chat" : covered ? undefined : chosenTab;

	const services = useMemo(
		(): WidgetServices => ({
			commands,
			explorer,
			showSheet: (wanted) => showSheet(wanted),
			fillComposer: (text) => {
				if (composerRef.current === undefined) return;
				composerRef.current.Text = text;
				composerRef.current.CaptureFocus();
			},
		}),
		[commands, explorer],
	);
	const openTab = (wanted: Tab) => {
		showSheet(undefined);
		if (review() !== undefined) commands.closeReview();
		setTab(wanted);
	};
	const newChat = () => {
		openTab("Chat");
		commands.newChat();
	};

	return (
		<WidgetContext.Provider value={services}>
			<frame ref={frameRef} BackgroundTransparency={1} Size={UDim2.fromScale(1, 1)} Change={{ AbsoluteSize: measure }}>
				<Vertical />
				<Header wide={wide} tab={tab} onTab={openTab} onNewChat={newChat} />
				<Divider order={2} />
				<Remainder order={3}>
					<Box size={new UDim2(1, wide ? -SIDE_WIDTH : 0, 1, 0)}>
						<Vertical />
						{hasChat && !covered && <ConnectionBanner order={1} brief={asked !== undefined} />}
						{!wide && tab !== undefined && tab !== "Plan" && <PlanStrip order={2} onOpen={() => setTab("Plan")} />}
						<Remainder order={3}>
							<Box visible={tab === "Chat"}>
								<ChatPane />
							</Box>
							<Box visible={tab === "Plan"}>{!wide && <PlanPane />}</Box>
							<Box visible={tab === "Files"}>{!wide && <FilesPane shown={tab === "Files"} />}</Box>
						</Remainder>
						{!covered && running && <Divider order={4} />}
						<Measured order={5} gap={SPACE.medium} onHeight={setDockHeight}>
							<Padding x={SPACE.large} y={covered && !running && asked === undefined ? 0 : SPACE.medium} />
							<ActivityLine order={1} />
							{asked !== undefined && <QuestionCard order={2} question={asked} compact={covered} />}
							<Composer order={3} visible={!covered} boxRef={composerRef} onPickMode={() => setPickingMode(true)} />
						</Measured>
					</Box>
					{wide && <SidePanes covered={sheet !== undefined} />}
					{sheet !== undefined && (
						<SheetArea wide={wide} dockHeight={dockHeight}>
							{sheet}
						</SheetArea>
					)}
				</Remainder>
			</frame>
			{pickingMode && <ModeMenu onClose={() => setPickingMode(false)} />}
		</WidgetContext.Provider>
	);
}
