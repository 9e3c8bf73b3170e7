import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport } from "@modelcontextprotocol/server";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { createServer } from "../../relay/mcp/server";
import { TOOLS } from "../../relay/mcp/tools";
import { MADE_UP_STORE } from "../support/made-up-store";
import { startRig, type Rig } from "../support/rig";
import { EXPOSE_SESSION } from "../support/session";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each tool has a result of its own shape
type Body = any;

/** The SDK's client, on the real server. `succeeded` gathers the tools that have worked, for one item at least. */
async function connect({ relay }: Rig, readOnly: boolean, succeeded: Set<string>) {
	const find = () => Promise.resolve({ port: relay.port, secret: relay.secret });
	const [clientEnd, serverEnd] = InMemoryTransport.createLinkedPair();
	await createServer({ tools: TOOLS, readOnly, seconds: 50, finder: { find, joinOrStart: find } }).connect(serverEnd);
	const client = new Client({ name: "Test agent", version: "1" });
	await client.connect(clientEnd);

	async function expecting(wantsError: boolean, name: string, args: Record<string, unknown>): Promise<Body> {
		const { content, isError = false } = await client.callTool({ name, arguments: args });
		const text = content[0]?.type === "text" ? content[0].text : "";
		expect(isError, `${name}: ${text}`).toBe(wantsError);
		const body: Body = text.startsWith("{") ? JSON.parse(text) : text;
		if (!isError || body.summary?.succeeded > 0) succeeded.add(name);
		return body;
	}
	return {
		client,
		/** The result of a call that must succeed. */
		call: (name: string, args = {}) => expecting(false, name, args),
		/** The result of a call that must set `isError`. */
		refusal: (name: string, args = {}) => expecting(true, name, args),
	};
}

type Agent = Awaited<ReturnType<typeof connect>>;

export type Bench = ReturnType<typeof useTools>;

/** One plugin for all of a file's tests, with an agent and a read-only one. */
export function useTools() {
	const bench = {
		rig: undefined as unknown as Rig,
		agent: undefined as unknown as Agent,
		reader: undefined as unknown as Agent,
		succeeded: new Set<string>(),
		call: (name: string, args?: object): Promise<Body> => bench.agent.call(name, args),
		refusal: (name: string, args?: object): Promise<Body> => bench.agent.refusal(name, args),
		/** What Studio prints for each expression. */
		held: (...expressions: string[]): Promise<string[]> =>
			bench.rig.studio.luau(`return { ${expressions.map((expression) => `tostring(${expression})`).join(", ")} }`),
		/** Presses a button on the card that the call puts up. */
		answering: async <Result>(label: string, pending: Promise<Result>): Promise<Result> => {
			const { studio } = bench.rig;
			const isAsking = () => studio.inPlugin("return _G.session.stores.question() ~= nil");
			await Promise.race([pending, expect.poll(isAsking, { timeout: 20_000 }).toBe(true)]);
			await studio.waitForText("Asked by Test agent");
			await studio.press(label);
			return pending;
		},
	};
	beforeAll(async () => {
		bench.rig = await startRig({
			catalogue: MADE_UP_STORE,
			playSpeed: 5,
			placeId: 1234,
			gameId: 5678,
			beforeStart: EXPOSE_SESSION,
		});
		bench.agent = await connect(bench.rig, false, bench.succeeded);
		bench.reader = await connect(bench.rig, true, bench.succeeded);
		await bench.rig.studio.waitForRelay();
	});
	afterEach(async () => expect(await bench.rig.studio.errors()).toEqual([]));
	afterAll(async () => {
		await Promise.all([bench.agent.client.close(), bench.reader.client.close()]);
		await bench.rig.close();
	});
	return bench;
}
