import React, { Component, ReactComponent } from "@rbxts/react";

interface Props extends React.PropsWithChildren {
	readonly drawFallback: (cause: string, reload: () => void) => React.Element;
}

interface State {
	readonly failed: boolean;
	readonly cause: string;
}

function describe(thrown: unknown): string {
	return tostring(typeIs(thrown, "table") && "message" in thrown ? thrown.message : thrown);
}

class Boundary extends Component<Props, State> {
	// A property and not a method, because React calls it without `self`.
	static getDerivedStateFromError = (thrown: unknown): State => ({ failed: true, cause: describe(thrown) });

	state: State = { failed: false, cause: "" };

	render() {
		if (!this.state.failed) return this.props.children;
		return this.props.drawFallback(this.state.cause, () => this.setState({ failed: false }));
	}
}

/** Draws the fallback in place of children that threw, and mounts them afresh on `reload`. */
export const ErrorBoundary = ReactComponent(Boundary) as unknown as typeof Boundary;
