import React from "@rbxts/react";
import type { Mode } from "../../store/view";
import { Popup, PopupRow } from "../controls/popup";
import { SIZE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

export const MODES: Record<Mode, { readonly label: string; readonly help: string; readonly placeholder: string }> = {
	build: { label: "Build", help: "Make changes right away", placeholder: "Describe what to build. / for commands" },
	plan: { label: "Plan first", help: "Wait for your approval", placeholder: "Describe what to plan. / for commands" },
	ask: { label: "Ask", help: "Only read and answer", placeholder: "Ask about this place. / for commands" },
};

const ORDER: readonly Mode[] = ["build", "plan", "ask"];

export function ModeMenu({ onClose }: { readonly onClose: () => void }) {
	const { commands } = useWidget();
	const current = useStore("mode");
	const pick = (option: Mode) => {
		commands.setMode(option);
		onClose();
	};
	return (
		<Popup from="composer" width={SIZE.popupWidth} onClose={onClose}>
			{ORDER.map((option, index) => (
				<PopupRow
					order={index}
					lead={option === current}
					label={MODES[option].label}
					note={{ text: MODES[option].help, width: SIZE.wideNote }}
					onPick={() => pick(option)}
				/>
			))}
		</Popup>
	);
}
