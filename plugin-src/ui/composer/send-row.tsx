import React from "@rbxts/react";
import type { Stores } from "../../store/stores";
import { Button } from "../controls/button";
import { Fill } from "../controls/decor";
import { Horizontal, Row } from "../controls/layout";
import { useTextStyle } from "../controls/text";
import { useWidth } from "../controls/use-width";
import { shortenMiddle } from "../text/fit";
import { GLYPH, SIZE, SPACE } from "../theme";
import { useDerived, useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { MODES } from "./mode-menu";
import { fullness, useTokenUse } from "./token-use";
import { worksOffline } from "./works-offline";

/** A menu button's padding and arrow. */
const BUTTON_TRIM = 30;

const draftWorksOffline = (stores: Stores) => worksOffline(stores.draft(), stores);

interface SendRowProps {
	readonly order: number;
	/** A question is open and has the primary button, so [Send] is drawn as a normal one. */
	readonly asking: boolean;
	readonly onSend: () => void;
}

/** The foot of the composer: the mode, the model, how full the chat is, and [Send]. */
export function SendRow({ order, asking, onSend }: SendRowProps) {
	const { showPopup } = useWidget();
	const link = useStore("connection");
	const isOffline = useDerived(draftWorksOffline);
	const { label } = MODES[useStore("mode")];
	const fraction = fullness(useTokenUse());
	const { width, widthChange } = useWidth();
	const { TextSize } = useTextStyle("secondary");
	return (
		<Row order={order} gap={SPACE.hair}>
			{!asking && (
				<Button order={1} look="quiet" small text={label} arrow={GLYPH.open} onClick={() => showPopup("mode")} />
			)}
			<frame LayoutOrder={2} BackgroundTransparency={1} Size={UDim2.fromScale(0, 1)} Change={widthChange}>
				<Fill />
				<Horizontal />
				{link.kind === "connected" && !asking && (
					<Button
						look="quiet"
						small
						text={shortenMiddle(link.model, (width ?? SIZE.chipLabel) - BUTTON_TRIM, TextSize)}
						arrow={GLYPH.open}
						onClick={() => showPopup("model")}
					/>
				)}
			</frame>
			{fraction !== undefined && fraction >= 0.01 && !asking && (
				<Button
					order={3}
					look="quiet"
					small
					text={`${math.round(fraction * 100)}% full`}
					onClick={() => showPopup("model")}
				/>
			)}
			<Button
				order={4}
				look={asking ? "normal" : "primary"}
				text="Send"
				enabled={link.kind === "connected" || isOffline}
				onClick={onSend}
			/>
		</Row>
	);
}
