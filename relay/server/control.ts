import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { ROUTES } from "../../plugin-src/protocol/wire";
import { writePrivately } from "../config/write-file";
import { parseJson } from "../json";

export const LOOPBACK = "127.0.0.1";

/** The routes by which commands reach a running relay. Like the plugin's, they need the secret. */
export const CONTROL_ROUTES = { describe: "/relay/describe", stop: "/relay/stop" } as const;

export interface RelayAddress {
	readonly port: number;
	readonly secret: string;
}

/** The reply of the `describe` route. */
export interface RelayDescription {
	readonly pid: number;
	readonly version: string;
	/** The plugin that it has paired with itself. */
	readonly pluginFile?: string;
	/** Where its requests go, or why they cannot, as a sentence. */
	readonly model: string;
}

export type RunningRelay = RelayAddress & RelayDescription;

const TIMEOUT_MILLISECONDS = 5000;
const MAX_RESPONSE_LENGTH = 100_000;

/** Writes a file in the user's folder that marks this relay as running. Returns the function that deletes it. */
export function recordRelay(home: string, { port, secret }: RelayAddress): () => void {
	const file = join(home, "running", String(port));
	// With a copy of the secret, a relay can still be stopped after the user has changed it.
	writePrivately(file, secret);
	return () => rmSync(file, { force: true });
}

/** This user's running relays. A crash leaves the marker file behind, so each relay must answer to its secret. */
export async function findRelays(home: string): Promise<RunningRelay[]> {
	const folder = join(home, "running");
	const ports = (existsSync(folder) ? readdirSync(folder) : []).filter((name) => /^\d+$/.test(name));
	const relays = ports.map(async (port) => {
		const address = { port: Number(port), secret: readFileSync(join(folder, port), "utf8") };
		if ((await relayVersionAt(address.port)) === undefined) return [];
		const description = await callRelay<RelayDescription>(address, CONTROL_ROUTES.describe);
		return description === undefined ? [] : [{ ...description, ...address }];
	});
	return (await Promise.allSettled(relays)).flatMap((result) => (result.status === "fulfilled" ? result.value : []));
}

/** The version of the relay on a port, which may be another user's. It sends no secret. */
export async function relayVersionAt(port: number): Promise<string | undefined> {
	const health = await callRelay<{ name?: unknown; version?: unknown } | null>({ port }, ROUTES.health);
	return health?.name === "studwright" ? String(health.version) : undefined;
}

/** The error for a port that is taken by something other than one of this user's relays. */
export async function describePortInUse(port: number): Promise<string> {
	return (await relayVersionAt(port)) === undefined
		? `Port ${port} is in use by another program, which is not a Studwright relay. Close that program, or choose another port with --port.`
		: `A Studwright relay is already running on port ${port}, for another user or another STUDWRIGHT_HOME. Stop it there, or choose another port with --port.`;
}

/**
 * Returns the JSON body of a 200 reply, or else `undefined`. It avoids `fetch`, which is slow to load and refuses some
 * ports.
 */
export function callRelay<Answer>(to: { port: number; secret?: string }, path: string): Promise<Answer | undefined> {
	const { port, secret } = to;
	const options = secret === undefined ? {} : { method: "POST", headers: { authorization: `Bearer ${secret}` } };
	return new Promise((resolve) => {
		const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
		const call = request({ host: LOOPBACK, port, path, agent: false, signal, ...options }, (response) => {
			let text = "";
			response.setEncoding("utf8").on("data", (chunk: string) => {
				text += chunk;
				if (text.length > MAX_RESPONSE_LENGTH) call.destroy();
			});
			response.on("close", () => resolve(response.statusCode === 200 ? (parseJson(text) as Answer) : undefined));
		});
		call.on("error", () => resolve(undefined)).end();
	});
}
