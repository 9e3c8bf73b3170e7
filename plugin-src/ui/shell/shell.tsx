import { atom } from "@rbxts/charm";
import React, { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from "@rbxts/react";
import type { Commands } from "../../store/commands";
import type { Stores } from "../../store/stores";
import { ChatPane } from "../chat/chat-pane";
import { ModeMenu } from "../composer/mode-menu";
import { ModelMenu } from "../composer/model-menu";
import { refocus } from "../composer/use-draft";
import { ConnectionBanner } from "../connection/status";
import { Divider } from "../controls/decor";
import { Box, Remainder, Vertical } from "../controls/layout";
import { FilesPane } from "../files/files-pane";
import { McpStrip } from "../mcp/mcp-strip";
import { PlanPane } from "../plan/plan-pane";
import { PlanStrip } from "../plan/plan-strip";
import { ReviewSheet } from "../review/review-sheet";
import { SIZE } from "../theme";
import { useDerived, useStore, useStores } from "../use-store";
import { type PopupName, type Sheet, WidgetContext, type WidgetServices } from "../widget-context";
import { Dock } from "./dock";
import { Header, type Tab } from "./header";
import { HeaderMenu } from "./header-menu";
import { OpenSheet } from "./open-sheet";
import { SaveBanner } from "./save-banner";
import { SheetArea, SIDE_WIDTH, SidePanes } from "./side-panes";

const POPUPS = { menu: HeaderMenu, mode: ModeMenu, model: ModelMenu };

const hasMessages = (stores: Stores) => !stores.chatItems().isEmpty();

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

/**
 * The sheet to show, if any. A review and another sheet replace each other, so that neither can open out of sight. Only
 * a question's sheet lies over a review, which may have raised the question, and it closes when that is answered.
 */
function useSheet(commands: Commands) {
	const stores = useStores();
	const [sheet, setSheet] = useState<Sheet>();
	const asked = useStore("question");
	const reviewed = useStore("review");
	useLayoutEffect(() => {
		if (reviewed !== undefined) setSheet(undefined);
	}, [reviewed?.requestId ?? false]);
	const showSheet = (wanted?: Sheet) => {
		if (wanted !== undefined && !("question" in wanted) && stores.review() !== undefined) commands.closeReview();
		setSheet(wanted);
	};
	let element: React.Element | undefined;
	if (sheet !== undefined && (!("question" in sheet) || sheet.question === asked)) {
		element = <OpenSheet key={sheet.kind} sheet={sheet} onBack={() => showSheet()} />;
	} else if (reviewed !== undefined) {
		element = <ReviewSheet key={`Review${reviewed.requestId}`} review={reviewed} />;
	}
	return { sheet: element, showSheet };
}

/** Arranges the panes: three columns when wide, tabs when narrow. The chat, composer and sheet never remount. */
export function Shell({ commands }: { readonly commands: Commands }) {
	const stores = useStores();
	const { frameRef, wide, measure } = useWide();
	const { sheet, showSheet } = useSheet(commands);
	const [chosenTab, setTab] = useState<Tab>("Chat");
	const [popup, showPopup] = useState<PopupName>();
	// An atom, because React state here would render the whole widget again on each change.
	const dockHeight = useMemo(() => atom(0), []);
	const composerRef = useRef<TextBox>();
	const hasChat = useDerived(hasMessages);
	const covered = !wide && sheet !== undefined;
	const tab = wide ? "Chat" : covered ? undefined : chosenTab;

	const openTab = (wanted: Tab) => {
		showSheet(undefined);
		if (stores.review() !== undefined) commands.closeReview();
		setTab(wanted);
	};
	const services = useMemo(
		(): WidgetServices => ({
			commands,
			showSheet: (wanted) => showSheet(wanted),
			showPopup: (wanted) => showPopup(wanted),
			showChat: () => openTab("Chat"),
			fillComposer: (text) => {
				if (composerRef.current === undefined) return;
				composerRef.current.Text = text;
				composerRef.current.CaptureFocus();
			},
		}),
		[commands],
	);
	const newChat = useCallback(() => {
		services.showChat();
		commands.newChat();
	}, [services]);

	const intent = useStore("uiIntent");
	useEffect(() => {
		if (intent === undefined) return;
		const { what } = intent;
		commands.clearUiIntent();
		showPopup(what === "model" ? what : undefined);
		if (what === "history" || what === "log") showSheet({ kind: what });
		else if (!wide) openTab("Chat");
		if (what === "composer" && composerRef.current !== undefined) refocus(composerRef.current);
	}, [intent ?? false]);

	const OpenPopup = popup === undefined ? undefined : POPUPS[popup];
	return (
		<WidgetContext.Provider value={services}>
			<frame ref={frameRef} BackgroundTransparency={1} Size={UDim2.fromScale(1, 1)} Change={{ AbsoluteSize: measure }}>
				<Vertical />
				<Header wide={wide} tab={tab} hasChat={hasChat} onTab={openTab} onNewChat={newChat} />
				<Divider order={2} />
				<SaveBanner order={3} />
				<Remainder order={4}>
					<Box size={new UDim2(1, wide ? -SIDE_WIDTH : 0, 1, 0)}>
						<Vertical />
						{!covered && <McpStrip order={0} />}
						{hasChat && !covered && <ConnectionBanner order={1} />}
						{!wide && tab !== undefined && tab !== "Plan" && <PlanStrip order={2} onOpen={() => setTab("Plan")} />}
						<Remainder order={3}>
							<Box visible={tab === "Chat"}>
								<ChatPane key={`Chat${useStore("chatId")}`} />
							</Box>
							<Box visible={tab === "Plan"}>{!wide && <PlanPane />}</Box>
							<Box visible={tab === "Files"}>{!wide && <FilesPane shown={tab === "Files"} />}</Box>
						</Remainder>
						<Dock order={4} covered={covered} composerRef={composerRef} onHeight={dockHeight} onNewChat={newChat} />
					</Box>
					{wide && <SidePanes covered={sheet !== undefined} />}
					{sheet !== undefined && (
						<SheetArea wide={wide} dockHeight={dockHeight}>
							{sheet}
						</SheetArea>
					)}
				</Remainder>
			</frame>
			{OpenPopup !== undefined && <OpenPopup onClose={() => showPopup(undefined)} />}
		</WidgetContext.Provider>
	);
}
