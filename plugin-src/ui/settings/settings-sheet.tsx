import React from "@rbxts/react";
import { settings } from "../../state/stores";
import type { Settings } from "../../state/view";
import { Outline, Rounded } from "../controls/decor";
import { Hanging } from "../controls/layout";
import { Scroller } from "../controls/scroller";
import { SheetFrame } from "../controls/sheet";
import { Paragraph, useTextStyle } from "../controls/text";
import { GLYPH, SIZE, usePalette } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

const SWITCHES: readonly { readonly field: keyof Settings; readonly label: string; readonly help: string }[] = [
	{ field: "askBeforeCode", label: "Running code", help: "Code can change anything, and Undo may not reverse it all." },
	{ field: "askBeforeDeleting", label: "Deleting", help: "See which objects would go before they do." },
	{ field: "askBeforeEditing", label: "Editing scripts", help: "See each diff before it is applied." },
];

interface CheckboxProps {
	readonly order: number;
	readonly label: string;
	readonly help: string;
	readonly checked: boolean;
	readonly onToggle: () => void;
}

function Checkbox({ order, label, help, checked, onToggle }: CheckboxProps) {
	const box = (
		<textbutton
			{...useTextStyle("glyph", "checkboxMark")}
			Text={checked ? GLYPH.done : ""}
			TextXAlignment="Center"
			BackgroundColor3={usePalette().checkbox}
			BackgroundTransparency={0}
			Size={UDim2.fromOffset(SIZE.mark, SIZE.mark)}
			Event={{ Activated: onToggle }}
		>
			<Rounded />
			<Outline color="checkboxBorder" />
		</textbutton>
	);
	return (
		<Hanging order={order} mark={box}>
			<textbutton
				{...useTextStyle()}
				Text={label}
				Size={new UDim2(1, 0, 0, SIZE.line)}
				Event={{ Activated: onToggle }}
			/>
			<Paragraph order={1} role="secondary" text={help} />
		</Hanging>
	);
}

export function SettingsSheet({ onBack }: { readonly onBack: () => void }) {
	const { commands } = useWidget();
	const current = useStore(settings);
	const playtests = current.playtestAfterBuilding;
	return (
		<SheetFrame title="Settings" onBack={onBack}>
			<Scroller>
				<Paragraph order={-1} role="title" text="Ask before" />
				<>
					{SWITCHES.map(({ field, label, help }, index) => (
						<Checkbox
							order={index}
							label={label}
							help={help}
							checked={current[field] === true}
							onToggle={() => commands.changeSettings({ [field]: current[field] !== true })}
						/>
					))}
				</>
				<Paragraph order={SWITCHES.size()} role="title" text="After building" />
				<Checkbox
					order={SWITCHES.size() + 1}
					label="Playtest and fix"
					help="Runs the game for some seconds, and repairs the errors that it shows."
					checked={playtests}
					onToggle={() => commands.changeSettings({ playtestAfterBuilding: !playtests })}
				/>
			</Scroller>
		</SheetFrame>
	);
}
