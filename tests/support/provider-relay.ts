import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { onTestFinished } from "vitest";
import {
	ROUTES,
	type ModelList,
	type RelayStatus,
	type StartTurnRequest,
	type TurnEnd,
} from "../../plugin-src/protocol/wire";
import { createApp, type AppOptions } from "../../relay/app";
import { readSettings } from "../../relay/config/settings";
import { chooseProvider, type ProviderChoice, type Upstream } from "../../relay/providers/choice";
import { startProvider, type ScriptedReply } from "./provider";
import { MOCK_KEY, rulesOf, type Account, type ProviderId } from "./provider-rules";
import { RelayClient } from "./relay-client";

const SECRET = "5".repeat(64);

/** What these settings choose, with no file read. */
export function choiceFor(environment: Record<string, string>): ProviderChoice {
	const cwd = import.meta.dirname;
	return chooseProvider(
		readSettings({ cwd, environment: { STUDWRIGHT_HOME: cwd, STUDWRIGHT_DISCOVER: "0", ...environment } }),
	);
}

/** A strict mock of one provider for the running test, and the settings that lead to it. */
export async function startMock(id: ProviderId, account?: Partial<Account>, env: Record<string, string> = {}) {
	const rules = rulesOf(id, account);
	const provider = await startProvider(rules);
	onTestFinished(() => provider.close());
	const settings = { STUDWRIGHT_PROVIDER: id, STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_API_KEY: MOCK_KEY };
	const choice = choiceFor({ ...settings, ...env });
	if (choice.kind !== "ready") throw new Error(choice.message);
	const upstream: Upstream = choice.upstream;
	return { provider, rules, account: rules.account, choice, upstream };
}

/** The relay's app in the test's own process, with no waits unless `waitScale` says so. */
export async function startApp(options: Partial<AppOptions> & Pick<AppOptions, "choice">) {
	const logged: string[] = [];
	const log = (line: string) => void logged.push(line);
	const app = createApp({ secret: SECRET, keys: [MOCK_KEY], log, waitScale: 0, ...options });
	const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1", overrideGlobalObjects: false }) as Server;
	await once(server, "listening");
	onTestFinished(() => {
		app.closeWindows();
		server.close().closeAllConnections();
	});
	const relay = { port: (server.address() as AddressInfo).port, secret: SECRET };
	const client = new RelayClient(relay);
	return {
		app,
		relay,
		client,
		logged,
		status: async (): Promise<RelayStatus> => (await client.poll({ atOnce: true })).status,
		models: async () => (await (await client.post(ROUTES.models, {})).json()) as ModelList,
	};
}

export interface PairOptions {
	account?: Partial<Account>;
	env?: Record<string, string>;
	waitScale?: number;
}

/** A relay and a strict mock of its provider. */
export async function startPair(id: ProviderId, { account, env, waitScale = 0 }: PairOptions = {}) {
	const mock = await startMock(id, account, env);
	const served = await startApp({ choice: mock.choice, waitScale });
	/** Runs one turn against these replies. `sent` holds the requests that it took. */
	const run = async (replies: ScriptedReply[], request?: Partial<StartTurnRequest>) => {
		mock.provider.reset();
		mock.provider.queue(...replies);
		const events = await served.client.run(request);
		return {
			events,
			end: events.at(-1) as TurnEnd,
			sent: [...mock.provider.requests],
			notices: events.flatMap((event) => (event.kind === "notice" ? event.message : [])),
			waits: events.flatMap((event) => (event.kind === "waiting" ? event.seconds : [])),
		};
	};
	return { ...mock, ...served, run };
}

/** A turn whose prompt has this many characters. */
export function promptOf(characters: number): Pick<StartTurnRequest, "messages"> {
	return { messages: [{ role: "user", content: "x".repeat(characters) }] };
}
