import React from "@rbxts/react";
import { ClassIcon } from "../controls/class-icon";
import { Padding } from "../controls/decor";
import { Box } from "../controls/layout";
import { Floating, PopupRemark, PopupRow, useCountAsPopup } from "../controls/popup";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import type { Trigger } from "./trigger";
import { matchingCommands } from "./use-suggestions";

const MAX_ROWS = 6;
const NAME_COLUMNS = 10;

interface RowsProps {
	readonly query: string;
	readonly onPick: (index: number) => void;
}

function Mentions({ query, onPick }: RowsProps) {
	const options = useStore("mentionOptions");
	if (options === undefined) return <PopupRemark order={0} text="Searching..." />;
	if (options.isEmpty()) {
		return <PopupRemark order={0} text={query === "" ? "Type an object's name." : `Nothing matches "${query}".`} />;
	}
	return (
		<>
			{options.map(({ name, className, where }, index) => (
				<PopupRow
					order={index}
					lead={<ClassIcon className={className} />}
					label={name}
					note={{ text: where, width: SIZE.chipLabel }}
					highlighted={index === 0}
					onPick={() => onPick(index)}
				/>
			))}
		</>
	);
}

/** Commands that do not fit in the rows are listed by name only, on one line. */
function Commands({ query, onPick }: RowsProps) {
	const matches = matchingCommands(useStore("slashCommands"), query);
	if (matches.isEmpty()) return <PopupRemark order={0} text={`No command /${query.sub(1, 40)}.`} />;
	const shown = matches.size() > MAX_ROWS ? MAX_ROWS - 1 : MAX_ROWS;
	const others = matches.filter((_, index) => index >= shown).map(({ name }) => `/${name}`);
	return (
		<>
			<>
				{matches
					.filter((_, index) => index < shown)
					.map(({ name, help }, index) => (
						<PopupRow
							order={index}
							label={[
								{ text: `/${name}${" ".rep(math.max(NAME_COLUMNS - 1 - name.size(), 1))}`, mono: true },
								{ text: help, color: "secondary" },
							]}
							highlighted={index === 0}
							onPick={() => onPick(index)}
						/>
					))}
			</>
			{!others.isEmpty() && <PopupRemark order={MAX_ROWS} text={others.join("   ")} />}
		</>
	);
}

/** The @ or / popup. It is positioned above a zero-height frame, so that opening it does not shift the layout. */
export function Suggestions({ trigger, onPick }: { readonly trigger: Trigger; readonly onPick: RowsProps["onPick"] }) {
	const Rows = trigger.kind === "mention" ? Mentions : Commands;
	useCountAsPopup();
	return (
		<frame BackgroundTransparency={1} Size={UDim2.fromScale(1, 0)}>
			<Box size={new UDim2(1, 0, 0, SIZE.popupRoom)} position={UDim2.fromOffset(0, -SIZE.popupRoom - SPACE.snug)}>
				<Floating anchor={new Vector2(0, 1)} position={UDim2.fromScale(0, 1)} width={new UDim(1, 0)}>
					<Padding y={SPACE.small} />
					<Rows query={trigger.query} onPick={onPick} />
				</Floating>
			</Box>
		</frame>
	);
}
