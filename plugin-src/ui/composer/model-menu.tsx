import React from "@rbxts/react";
import { counted } from "../../std/wording";
import { Padding } from "../controls/decor";
import { Box, Row, Stack } from "../controls/layout";
import { ProgressBar } from "../controls/mark";
import { Popup, PopupDivider, PopupRemark, PopupRow } from "../controls/popup";
import { Label } from "../controls/text";
import { WindowedList } from "../controls/windowed-list";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";
import { describeCached, describeContext, describeCount, fullness, NEARLY_FULL, useTokenUse } from "./token-use";

const ROWS_IN_VIEW = 5;

function Figure({ order, label, value }: { readonly order: number; readonly label: string; readonly value: string }) {
	return (
		<Row order={order} height={SIZE.line}>
			<Label order={1} role="secondary" text={label} fill />
			<Label order={2} role="secondary" color="text" text={value} />
		</Row>
	);
}

function TokenUse({ order }: { readonly order: number }) {
	const used = useTokenUse();
	const { requests, tokens } = useStore("completions");
	const fraction = fullness(used);
	const cached = describeCached(used.chat);
	return (
		<Stack order={order} gap={SPACE.small}>
			<Padding x={SPACE.medium} y={SPACE.hair} />
			<Figure order={1} label="Context" value={describeContext(used)} />
			{fraction !== undefined && (
				<ProgressBar
					order={2}
					fraction={fraction}
					height={SIZE.progressBar}
					color={fraction >= NEARLY_FULL ? "warning" : "accent"}
				/>
			)}
			<Figure order={3} label="This request" value={describeCount(used.request)} />
			<Figure order={4} label="This chat" value={describeCount(used.chat)} />
			{cached !== undefined && <Figure order={5} label="Cached" value={cached} />}
			{requests > 0 && <Figure order={6} label={counted(requests, "completion")} value={describeCount(tokens)} />}
		</Stack>
	);
}

/** The relay's models, and the tokens that this chat has used. */
export function ModelMenu({ onClose }: { readonly onClose: () => void }) {
	const { commands } = useWidget();
	const options = useStore("modelOptions");
	const link = useStore("connection");
	const chosen = link.kind === "connected" && link.isChosen === true ? link.model : undefined;
	const pick = (id?: string) => {
		commands.chooseModel(id);
		onClose();
	};
	const drawRow = (index: number) => {
		const { id, provider, usable } = options[index];
		return (
			<PopupRow
				order={index}
				lead={usable && chosen === id}
				label={id}
				note={{ text: usable ? provider : "Needs a key", width: SIZE.shortNote }}
				enabled={usable}
				onPick={() => pick(id)}
			/>
		);
	};
	return (
		<Popup from="composer" width={SIZE.popupWidth} onClose={onClose}>
			<PopupRow order={0} lead={chosen === undefined} label="Automatic" onPick={() => pick()} />
			{options.isEmpty() ? (
				<PopupRemark order={1} text="The relay has not listed any models." />
			) : (
				<Box order={1} size={new UDim2(1, 0, 0, math.min(options.size(), ROWS_IN_VIEW) * SIZE.popupRow)}>
					<WindowedList key="Models" count={options.size()} rowHeight={SIZE.popupRow} drawRow={drawRow} />
				</Box>
			)}
			<PopupDivider order={2} />
			<TokenUse order={3} />
		</Popup>
	);
}
