import React from "@rbxts/react";
import { SIZE, SPACE } from "../theme";
import { Button } from "./button";
import { Divider, Padding } from "./decor";
import { Box, Remainder, Row, Stack, Vertical } from "./layout";
import { Label } from "./text";

interface SheetProps extends React.PropsWithChildren {
	readonly title: string;
	readonly onBack: () => void;
	/** Shown after the title. Give these layout orders from 1. */
	readonly tools?: React.ReactNode;
	readonly subheader?: React.ReactNode;
	readonly footer?: React.ReactNode;
}

/** A page that covers the panes until [Back] is pressed. */
export function SheetFrame({ title, onBack, tools, subheader, footer, children }: SheetProps) {
	return (
		<Box key="Sheet" background="pane">
			<Vertical />
			<Row order={1} height={SIZE.toolbar} gap={SPACE.medium}>
				<Padding x={SPACE.medium} />
				<Button order={-1} text="Back" onClick={onBack} />
				<Label role="title" text={title} fill />
				{tools}
			</Row>
			<Stack order={2}>{subheader}</Stack>
			<Divider order={3} />
			<Remainder order={4}>{children}</Remainder>
			<Stack order={5}>{footer}</Stack>
		</Box>
	);
}

/** A status at the left and buttons at the right. Give the buttons layout orders from 1. */
export function SheetFooter({ status, children }: React.PropsWithChildren<{ readonly status: string }>) {
	return (
		<Stack order={1}>
			<Divider order={1} />
			<Row order={2} height={SIZE.toolbar + SPACE.small} gap={SPACE.medium}>
				<Padding x={SPACE.medium} />
				<Label role="secondary" text={status} fill />
				<>{children}</>
			</Row>
		</Stack>
	);
}

interface PagerProps {
	readonly order: number;
	readonly index: number;
	readonly count: number;
	readonly onChange: (index: number) => void;
}

/** "Previous  2 of 3  Next", wrapping around at the ends. It uses three layout orders, starting at `order`. */
export function Pager({ order, index, count, onChange }: PagerProps) {
	if (count < 2) return <></>;
	return (
		<>
			<Button order={order} look="link" text="Previous" onClick={() => onChange((index + count - 1) % count)} />
			<Label order={order + 1} role="secondary" text={`${index + 1} of ${count}`} />
			<Button order={order + 2} look="link" text="Next" onClick={() => onChange((index + 1) % count)} />
		</>
	);
}
