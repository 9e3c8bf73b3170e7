import { quietly } from "../../std/result";
import { optionalService } from "../place/services";
import type { Fault, Line } from "./recorder";
import type { Side } from "./report";

/** The only message from the edit DataModel to a test's. */
export const STOP_MESSAGE = "stop";

/** From a test's DataModel, as JSON. One fault at a time keeps each message small. */
export type CopyMessage =
	| { readonly kind: "state"; readonly side: Side; readonly lines: Line[]; readonly overflowed: boolean }
	| { readonly kind: "fault"; readonly index: number; readonly fault: Fault };

type Target = "Edit" | "Test";

/** None where Studio lacks the service. */
export function connectionsTo(target: Target): PluginConnection[] {
	const service = optionalService("PluginConnectionService");
	const found = quietly(() => service?.GetPluginConnectionsOfType(Enum.PluginConnectionTargetType[target]));
	return (found ?? []) as PluginConnection[];
}

/** Calls back for each connection that there is, and each that comes. Returns its clean-up. */
export function observeConnections(target: Target, onConnection: (connection: PluginConnection) => void): () => void {
	const link = quietly(() =>
		optionalService("PluginConnectionService")?.Connected.Connect((connection) => {
			if (connection.Type === Enum.PluginConnectionTargetType[target]) onConnection(connection);
		}),
	);
	for (const connection of connectionsTo(target)) onConnection(connection);
	return () => link?.Disconnect();
}

/** A connection can drop at any moment, and then the message is lost. */
export function send(connection: PluginConnection, message: string): void {
	pcall(() => connection.SendMessage(message));
}
