import tls from "node:tls";
import type { Dispatcher, RequestInit, Response } from "undici";
import type { NetworkSettings } from "../config/network";
import { codeOf } from "../user-error";
import type { Upstream } from "./choice";
import type { Failure } from "./failure";
import { loadLibraries } from "./load-libraries";

/** A proxy cannot reach a model server on this computer. */
const NEVER_PROXIED = "localhost,127.0.0.1,[::1]";

const dispatchers = new WeakMap<NetworkSettings, Promise<Dispatcher>>();

async function createDispatcher({ httpProxy = "", httpsProxy = "", noProxy, extraCertificates }: NetworkSettings) {
	const { EnvHttpProxyAgent } = await loadLibraries();
	// From 22.15, Node can read the system's own store, where a school or a company puts its certificate.
	const system = (tls as { getCACertificates?: (store: string) => string[] }).getCACertificates?.("system") ?? [];
	const extra = [...system, ...(extraCertificates === undefined ? [] : [extraCertificates])];
	const trust =
		extra.length === 0 ? {} : { secureContext: tls.createSecureContext({ ca: [...tls.rootCertificates, ...extra] }) };
	return new EnvHttpProxyAgent({
		httpProxy,
		httpsProxy,
		noProxy: noProxy === "*" ? noProxy : `${NEVER_PROXIED},${noProxy ?? ""}`,
		// Many proxies tunnel only to port 443, so a plain HTTP request is handed to them as it is.
		proxyTunnel: false,
		connect: trust,
		requestTls: trust,
		proxyTls: trust,
	});
}

/** A request to a provider, through the user's proxy. It follows no redirect, which could take the key elsewhere. */
export async function fetchFrom({ network }: Upstream, url: string, init: RequestInit): Promise<Response> {
	const dispatcher = dispatchers.get(network) ?? createDispatcher(network);
	dispatchers.set(network, dispatcher);
	const { fetch } = await loadLibraries();
	return fetch(url, { ...init, dispatcher: await dispatcher, redirect: "manual" });
}

/** The failure of a request that got no response. `fetch` hides the cause, such as ECONNREFUSED, in a chain of errors. */
export function unreachable(error: unknown): Failure {
	const chain: Error[] = [];
	for (let link = error; link instanceof Error; link = link.cause) chain.unshift(link);
	const proxyStatus = chain.map(({ message }) => /^Proxy .*?\((\d{3})\)/.exec(message)?.[1]).find(Boolean);
	if (proxyStatus !== undefined) return { kind: "unreachable", code: `HTTP ${proxyStatus}`, blockedBy: "proxy" };
	const code = chain.some(({ name }) => name === "TimeoutError") ? "ETIMEDOUT" : chain.map(codeOf).find(Boolean);
	return { kind: "unreachable", code, blockedBy: /CERT|UNABLE_TO_VERIFY/.test(code ?? "") ? "certificate" : undefined };
}
