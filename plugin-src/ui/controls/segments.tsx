import React from "@rbxts/react";
import { Button } from "./button";

interface SegmentsProps<Value> {
	readonly options: readonly (readonly [label: string, value: Value])[];
	readonly current: Value;
	readonly onPick: (value: Value) => void;
}

/** A row of buttons of which one is chosen. They take layout orders from 1. */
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
