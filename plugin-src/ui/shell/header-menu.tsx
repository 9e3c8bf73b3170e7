import React from "@rbxts/react";
import { Popup, PopupDivider, PopupRow } from "../controls/popup";
import { SIZE } from "../theme";
import { useBusy, useStore } from "../use-store";
import { useWidget } from "../widget-context";

const SHEETS = [
	{ label: "History", kind: "history" },
	{ label: "Activity log", kind: "log" },
	{ label: "Settings", kind: "settings" },
] as const;

export function HeaderMenu({ onClose }: { readonly onClose: () => void }) {
	const { commands, showSheet } = useWidget();
	const off = useStore("connection").kind === "disconnected";
	const idle = !useBusy();
	const closingAfter = (action: () => void) => () => {
		action();
		onClose();
	};
	return (
		<Popup from="header" width={SIZE.menuWidth} onClose={onClose}>
			<>
				{SHEETS.map(({ label, kind }, index) => (
					<PopupRow order={index} label={label} onPick={closingAfter(() => showSheet({ kind }))} />
				))}
			</>
			<PopupDivider order={SHEETS.size()} />
			<PopupRow
				order={SHEETS.size() + 1}
				label={off ? "Connect" : "Disconnect"}
				enabled={off || idle}
				onPick={closingAfter(off ? commands.connect : commands.disconnect)}
			/>
		</Popup>
	);
}
