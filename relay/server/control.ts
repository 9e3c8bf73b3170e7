import { request, type RequestOptions } from "node:http";
import { ROUTES } from "../../plugin-src/protocol/wire";
import type { Build } from "../build";
import { parseJson } from "../json";
import { readMarkers } from "./markers";

export const LOOPBACK = "127.0.0.1";

/**
 * The routes by which commands reach a running relay. Like the plugin's, they need the secret. `retire` stops the relay
 * only if that cuts nothing off, and answers with `Retirement`.
 */
export const CONTROL_ROUTES = { describe: "/relay/describe", stop: "/relay/stop", retire: "/relay/retire" } as const;

export interface RelayAddress {
	readonly port: number;
	readonly secret: string;
}

/** The reply of the `describe` route. */
export interface RelayDescription {
	readonly pid: number;
	readonly version: string;
	readonly build?: Build;
	/** The plugin that it has paired with itself. */
	readonly pluginFile?: string;
	/** The project's settings file, if that gives it any setting. */
	readonly envFile?: string;
	/** Where its requests go, or why they cannot, as a sentence. */
	readonly model: string;
}

export interface Retirement {
	readonly isStopping: boolean;
}

export type RunningRelay = RelayAddress & RelayDescription;

const TIMEOUT_MILLISECONDS = 3000;
const MAX_RESPONSE_LENGTH = 100_000;

/** This user's running relays. A crash leaves the marker file behind, so each relay must answer to its secret. */
export async function findRelays(home: string): Promise<RunningRelay[]> {
	const relays = readMarkers(home).map(async ({ port, secret }) => {
		if ((await healthAt(port)) === undefined) return [];
		const description = await callRelay<RelayDescription>({ port, secret }, CONTROL_ROUTES.describe);
		return description === undefined ? [] : [{ ...description, port, secret }];
	});
	return (await Promise.allSettled(relays)).flatMap((result) => (result.status === "fulfilled" ? result.value : []));
}

/** What the relay on a port says of itself, which may be another user's. It sends no secret. */
export async function healthAt(port: number): Promise<{ version: string; pid?: number } | undefined> {
	const health = await callRelay<{ name?: unknown; version?: unknown; pid?: unknown } | null>({ port }, ROUTES.health);
	if (health?.name !== "studwright") return undefined;
	return { version: String(health.version), pid: typeof health.pid === "number" ? health.pid : undefined };
}

/** The error for a port that is taken by something other than one of this user's relays. */
export async function describePortInUse(port: number): Promise<string> {
	const health = await healthAt(port);
	if (health === undefined) {
		return `Port ${port} is in use by another program, which is not a Studwright relay or does not answer. Close that program, or choose another port with --port.`;
	}
	const process = health.pid === undefined ? "" : ` or end its process, number ${health.pid},`;
	return `A Studwright relay is already running on port ${port}, for another user or another STUDWRIGHT_HOME. Stop it there,${process} or choose another port with --port.`;
}

/** Returns the JSON body of a 200 reply, or else `undefined`. */
export async function callRelay<Answer>(
	to: { port: number; secret?: string },
	path: string,
): Promise<Answer | undefined> {
	const { port, secret } = to;
	const options = secret === undefined ? {} : { method: "POST", headers: { authorization: `Bearer ${secret}` } };
	return parseJson((await requestText({ port, path, ...options })) ?? "") as Answer | undefined;
}

/** The body of a 200 reply from loopback. It avoids `fetch`, which is slow to load and refuses some ports. */
export function requestText(options: RequestOptions): Promise<string | undefined> {
	return new Promise((resolve) => {
		const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
		const call = request({ ...options, host: LOOPBACK, agent: false, signal }, (response) => {
			let text = "";
			response.setEncoding("utf8").on("data", (chunk: string) => {
				text += chunk;
				if (text.length > MAX_RESPONSE_LENGTH) call.destroy();
			});
			response.on("close", () => resolve(response.statusCode === 200 ? text : undefined));
		});
		call.on("error", () => resolve(undefined)).end();
	});
}
