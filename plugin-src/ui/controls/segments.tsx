import React from "@rbxts/react";
import { Button } from "./button";

interface SegmentsProps<Value> {
	readonly options: readonly (readonly [label: string, value: Value])[];
	readonly current: Value;
	readonly onPick: (value: Value) => void;
}

/** Buttons in a row, ordered from 1, of which one is chosen. */
export function Segments<Value>({ options, current, onPick }: SegmentsProps<Value>) {
	return (
		<>
			{options.map(([label, value], index) => (
				<Button
					order={index + 1}
					look={value === current ? "chosen" : "quiet"}
					text={label}
					onClick={() => onPick(value)}
				/>
			))}
		</>
	);
}
