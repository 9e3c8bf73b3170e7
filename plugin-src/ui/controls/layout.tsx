import React, { memo } from "@rbxts/react";
import { type ColorRole, LAYER, SIZE, SPACE, usePalette } from "../theme";
import { Fill, Outline, Padding, Rounded } from "./decor";

interface BoxProps extends React.PropsWithChildren {
	readonly order?: number;
	readonly background?: ColorRole;
	readonly visible?: boolean;
	/** Siblings on a higher layer are drawn later. */
	readonly layer?: number;
}

interface FrameProps extends BoxProps {
	readonly size?: UDim2;
	readonly position?: UDim2;
	/** A frame that grows needs a layout inside it. Without one, Studio draws none of it once half is out of view. */
	readonly grows?: "X" | "Y";
}

/** A frame with no layout of its own. It covers its parent unless given a size. */
export function Box(props: FrameProps) {
	const { order = 0, background, visible = true, layer = LAYER.base, size, position, grows, children } = props;
	return (
		<frame
			LayoutOrder={order}
			Visible={visible}
			ZIndex={layer}
			Size={size ?? UDim2.fromScale(1, 1)}
			Position={position ?? new UDim2()}
			AutomaticSize={grows ?? "None"}
			BackgroundColor3={usePalette()[background ?? "pane"]}
			BackgroundTransparency={background === undefined ? 1 : 0}
			BorderSizePixel={0}
		>
			{children}
		</frame>
	);
}

/** Lays its siblings out from top to bottom. */
export const Vertical = memo(({ gap = 0 }: { readonly gap?: number }) => {
	return <uilistlayout FillDirection="Vertical" SortOrder="LayoutOrder" Padding={new UDim(0, gap)} />;
});

interface HorizontalProps {
	readonly gap?: number;
	readonly align?: "Left" | "Right";
	readonly wraps?: boolean;
}

/** Lays its siblings out from left to right. */
export const Horizontal = memo(({ gap = SPACE.small, align = "Left", wraps = false }: HorizontalProps) => {
	return (
		<uilistlayout
			FillDirection="Horizontal"
			SortOrder="LayoutOrder"
			HorizontalAlignment={align}
			VerticalAlignment={wraps ? "Top" : "Center"}
			Wraps={wraps}
			Padding={new UDim(0, gap)}
		/>
	);
});

/** Lays its siblings out from left to right, with their tops level. */
export const Columns = memo(({ gap = 0 }: { readonly gap?: number }) => {
	return <uilistlayout FillDirection="Horizontal" SortOrder="LayoutOrder" Padding={new UDim(0, gap)} />;
});

/** One of some `Columns`, as tall as its children, which it stacks. */
export function Column({ order, width, gap, children }: BoxProps & { readonly width: UDim; readonly gap?: number }) {
	return (
		<Box order={order} size={new UDim2(width, new UDim())} grows="Y">
			<Vertical gap={gap} />
			<>{children}</>
		</Box>
	);
}

/** As wide as its parent and as tall as its children, which it stacks. */
export function Stack({ order, background, visible, layer, gap, children }: BoxProps & { readonly gap?: number }) {
	return (
		<Box order={order} background={background} visible={visible} layer={layer} size={UDim2.fromScale(1, 0)} grows="Y">
			<Vertical gap={gap} />
			<>{children}</>
		</Box>
	);
}

/** A stack that reports its height. */
export function Measured(props: BoxProps & { readonly gap: number; readonly onHeight: (height: number) => void }) {
	return (
		<frame
			LayoutOrder={props.order ?? 0}
			ZIndex={props.layer ?? LAYER.base}
			BackgroundTransparency={1}
			Size={UDim2.fromScale(1, 0)}
			AutomaticSize="Y"
			Change={{ AbsoluteSize: (frame) => props.onHeight(math.ceil(frame.AbsoluteSize.Y)) }}
		>
			<Vertical gap={props.gap} />
			<>{props.children}</>
		</frame>
	);
}

/** A rounded stack that stands out from the pane. */
export function Card({ order, background = "card", outline, children }: BoxProps & { readonly outline?: ColorRole }) {
	return (
		<Stack order={order} background={background} gap={SPACE.small}>
			<Padding x={SPACE.medium} y={SPACE.medium} />
			<Rounded />
			{outline !== undefined && <Outline color={outline} />}
			<>{children}</>
		</Stack>
	);
}

/** As wide as its parent and one line tall, with its children side by side. */
export function Row(props: BoxProps & HorizontalProps & { readonly height?: number }) {
	const size = new UDim2(1, 0, 0, props.height ?? SIZE.button);
	return (
		<Box order={props.order} background={props.background} visible={props.visible} size={size}>
			<Horizontal gap={props.gap} align={props.align} />
			<>{props.children}</>
		</Box>
	);
}

/** Buttons side by side, on more lines if they need them. */
export function ButtonRow({ order, align, gap = SPACE.medium, children }: BoxProps & Omit<HorizontalProps, "wraps">) {
	return (
		<Box order={order} size={UDim2.fromScale(1, 0)} grows="Y">
			<Padding y={SPACE.hair} />
			<Horizontal gap={gap} align={align} wraps />
			<>{children}</>
		</Box>
	);
}

/** A box that fills the remaining height of a column. */
export function Remainder({ order, background, children }: BoxProps) {
	return (
		<Box order={order} background={background} size={UDim2.fromScale(1, 0)}>
			<Fill />
			<>{children}</>
		</Box>
	);
}

/** Wrapped content with a mark hanging to the left of its first line. */
export function Hanging(props: BoxProps & { readonly mark: React.Element; readonly indent?: number }) {
	const { indent = SIZE.listMarker } = props;
	return (
		<Box order={props.order} size={UDim2.fromScale(1, 0)} grows="Y">
			<Columns />
			<Box order={1} size={UDim2.fromOffset(indent, SIZE.line)}>
				<Horizontal />
				{props.mark}
			</Box>
			<Column order={2} width={new UDim(1, -indent)} gap={SPACE.hair}>
				{props.children}
			</Column>
		</Box>
	);
}
