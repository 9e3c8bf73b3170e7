import React from "@rbxts/react";
import { counted } from "../../std/wording";
import { Button } from "../controls/button";
import { Divider, Padding } from "../controls/decor";
import { Row, Stack } from "../controls/layout";
import { Label } from "../controls/text";
import { SIZE, SPACE } from "../theme";
import { useStore } from "../use-store";
import { useWidget } from "../widget-context";

/** MCP clients in one line, while any is connected or has left changes. */
export function McpStrip({ order }: { readonly order: number }) {
	const { showSheet } = useWidget();
	const agents = useStore("mcpClients");
	const changes = useStore("mcpChanges");
	if (agents.isEmpty() && changes.isEmpty()) return <></>;
	const who = agents.size() === 1 ? agents[0].name : counted(agents.size(), "agent");
	return (
		<Stack order={order} background="card">
			<Row order={1} height={SIZE.strip} gap={SPACE.medium}>
				<Padding x={SPACE.large} />
				<Label role="secondary" text={agents.isEmpty() ? "MCP clients" : `${who} connected`} fill />
				<Button
					order={1}
					look="link"
					text={changes.isEmpty() ? "Details" : counted(changes.size(), "change")}
					onClick={() => showSheet({ kind: "mcp" })}
				/>
			</Row>
			<Divider order={2} />
		</Stack>
	);
}
