import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport } from "@modelcontextprotocol/server";
import { expect } from "vitest";
import type { CallResult } from "../../plugin-src/protocol/calls";
import type { Bridge } from "../../relay/mcp/bridge";
import { createServer } from "../../relay/mcp/server";
import type { Tool } from "../../relay/mcp/tool";

type Method = keyof Bridge;

/** One tool that hands its arguments to the bridge, so that these tests do not depend on any tool's mapping. */
const BRIDGE: Tool = {
	name: "bridge",
	description: "Calls a method of the bridge.",
	inputSchema: { type: "object", properties: { method: { type: "string" }, args: { type: "array" } } },
	readOnly: true,
	async run({ method, args }, bridge) {
		const invoke = bridge[method as Method] as (...all: unknown[]) => Promise<object>;
		return { body: await invoke(...(args as unknown[])) };
	},
};

export interface AgentOptions {
	name?: string;
	readOnly?: boolean;
	seconds?: number;
}

export interface CallOptions {
	window?: string;
	signal?: AbortSignal;
}

export type TestAgent = Awaited<ReturnType<typeof connectAgent>>;

/** The SDK's client, on the real server and a running relay. A result with `isError` rejects. */
export async function connectAgent(relay: { port: number; secret: string }, options: AgentOptions = {}) {
	const { name = "Test agent", readOnly = false, seconds = 50 } = options;
	const find = () => Promise.resolve({ port: relay.port, secret: relay.secret });
	const [clientEnd, serverEnd] = InMemoryTransport.createLinkedPair();
	await createServer({ tools: [BRIDGE], readOnly, seconds, finder: { find, joinOrStart: find } }).connect(serverEnd);
	const client = new Client({ name, version: "1" });
	await client.connect(clientEnd);

	async function call<Result = CallResult>(method: Method, args: unknown[] = [], { window, signal }: CallOptions = {}) {
		const { content, isError } = await client.callTool(
			{ name: "bridge", arguments: { method, args, window } },
			{ signal },
		);
		const text = content[0]?.type === "text" ? content[0].text : "";
		if (isError === true) throw new Error(text);
		return JSON.parse(text) as Result;
	}
	const run = (action: object | object[], callOptions?: CallOptions) => call("run", [[action].flat()], callOptions);
	return {
		call,
		run,
		/** The one outcome of a single action, as "status: text". */
		attempt: async (action: object, callOptions?: CallOptions) => told(await run(action, callOptions)),
		async apply(action: object, callOptions?: CallOptions) {
			const result = await run(action, callOptions);
			expect(told(result)).toMatch(/^done/);
			return result;
		},
		close: () => client.close(),
	};
}

export function told({ outcomes }: CallResult): string {
	return outcomes.map(({ status, text }) => `${status}: ${text}`).join("\n");
}

/** The id that the error of a call with an unknown outcome names. */
export function callIdIn(error: unknown): string {
	return /outcome of call ([0-9a-f-]{36})/.exec(String(error))?.[1] ?? expect.fail(`No call's id in: ${String(error)}`);
}

export const part = (name: string) => ({ type: "create_instance", className: "Part", parent: "Workspace", name });
