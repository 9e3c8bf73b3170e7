import { randomUUID } from "node:crypto";
import { CLIENT_INFO_META_KEY, Server, type CallToolResult, type ServerContext } from "@modelcontextprotocol/server";
import { isObject } from "../json";
import { messageOf } from "../user-error";
import { VERSION } from "../version";
import { CallError } from "./bridge";
import { ListedTool } from "./listed-tool";
import { createBridgeFactory } from "./relay-bridge";
import { RelaySession, type RelayFinder } from "./relay-session";
import type { Tool, ToolReply } from "./tool";

const MAX_NAME_LENGTH = 40;

export interface ServerOptions {
	readonly tools: readonly Tool[];
	readonly readOnly: boolean;
	/** How long a call may wait in Studio, behind other calls or for the developer's approval. */
	readonly seconds: number;
	readonly finder: RelayFinder;
}

function nameOf(client: unknown): string {
	const given = isObject(client) ? (client.title ?? client.name) : undefined;
	const words = typeof given === "string" ? given.replace(/[\p{C}\s]+/gu, " ").trim() : "";
	return [...words].slice(0, MAX_NAME_LENGTH).join("") || "An MCP client";
}

function toResult({ body, isError = false }: ToolReply): CallToolResult {
	return { content: [{ type: "text", text: typeof body === "string" ? body : JSON.stringify(body) }], isError };
}

/** The MCP server for one client. It is the SDK's low-level one, which compiles no schema before it lists the tools. */
export function createServer({ tools, readOnly, seconds, finder }: ServerOptions): Server {
	const server = new Server({ name: "studwright", version: VERSION }, { capabilities: { tools: {} } });
	const listedTools = tools.filter((tool) => tool.readOnly || !readOnly).map((tool) => new ListedTool(tool));
	let bridgeFor: ReturnType<typeof createBridgeFactory> | undefined;

	/**
	 * Opens the session with the relay on the client's first request. The client's name comes with `initialize` or, in
	 * the newer protocol, with each request.
	 */
	function ensureSession({ mcpReq }: ServerContext) {
		if (bridgeFor !== undefined) return bridgeFor;
		const client = (mcpReq.envelope as Record<string, unknown> | undefined)?.[CLIENT_INFO_META_KEY];
		const name = nameOf(client ?? server.getClientVersion());
		const session = new RelaySession({ id: randomUUID(), name, readOnly }, finder);
		// Connect after the reply has been sent. If that fails, the first tool call tries again and reports the error.
		setImmediate(() => void session.join().catch((error: unknown) => console.error(messageOf(error))));
		return (bridgeFor = createBridgeFactory(session, seconds));
	}

	function findTool(name: string): ListedTool {
		const listedTool = listedTools.find(({ tool }) => tool.name === name);
		if (listedTool !== undefined) return listedTool;
		const isWithheld = tools.some((tool) => tool.name === name);
		throw new CallError(isWithheld ? `${name} is not offered: this server is read-only.` : `There is no tool ${name}.`);
	}

	server.setRequestHandler("tools/list", (_, context) => {
		ensureSession(context);
		return { tools: listedTools.map(({ listing }) => listing) };
	});

	server.setRequestHandler("tools/call", async ({ params }, context) => {
		try {
			const listedTool = findTool(params.name);
			const { window, ...args } = await listedTool.check(params.arguments ?? {});
			const named = typeof window === "string" && window !== "" ? window : undefined;
			const bridge = ensureSession(context)({ tool: params.name, window: named, signal: context.mcpReq.signal });
			return toResult(await listedTool.tool.run(args, bridge));
		} catch (error) {
			if (!(error instanceof CallError)) console.error(error);
			return toResult({ body: messageOf(error), isError: true });
		}
	});
	return server;
}
