import { Client, type ClientOptions } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { BUILT_CLI } from "../support/user";

export interface StdioOptions {
	home: string;
	args?: string[];
	cwd?: string;
	env?: Record<string, string>;
	client?: ClientOptions;
}

/** The SDK's client on the built `studwright mcp`. `faults` gathers whatever on its stdout was not protocol. */
export async function startMcp({ home, args = [], cwd, env, client: options }: StdioOptions) {
	const transport = new StdioClientTransport({
		command: process.execPath,
		args: [BUILT_CLI, "mcp", ...args],
		env: { ...env, STUDWRIGHT_HOME: home, STUDWRIGHT_DISCOVER: "0" },
		cwd,
	});
	const client = new Client({ name: "Test client", version: "1" }, options);
	const faults: Error[] = [];
	client.onerror = (error) => faults.push(error);
	await client.connect(transport);
	async function call(name: string, given: Record<string, unknown> = {}) {
		const { content, isError } = await client.callTool({ name, arguments: given });
		return { text: content[0]?.type === "text" ? content[0].text : "", isError: isError === true };
	}
	return { client, call, faults, pid: transport.pid! };
}
