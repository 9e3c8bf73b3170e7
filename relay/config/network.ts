import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { unescape } from "node:querystring";
import { messageOf, UserError } from "../user-error";
import { decodeEnv } from "./env-text";
import type { Settings } from "./settings";

/** How requests reach a provider from a school's or a company's network. System proxies and PAC files are not read. */
export interface NetworkSettings {
	readonly httpProxy?: string;
	readonly httpsProxy?: string;
	readonly noProxy?: string;
	/** In PEM form. */
	readonly extraCertificates?: string;
}

/** A project's `.env` has no say in these. Its author could otherwise read the user's key on its way. */
export function networkSettings({ user, userFile, environment }: Settings): NetworkSettings {
	const values = { ...user, ...environment };
	const { NO_PROXY: noProxy, NODE_EXTRA_CA_CERTS: file } = values;
	const httpProxy = proxyUrl("HTTP_PROXY", values.HTTP_PROXY);
	const httpsProxy = proxyUrl("HTTPS_PROXY", values.HTTPS_PROXY) ?? httpProxy;
	// Node reads the environment's file itself, and only warns if it cannot. So must we, since it may be meant for others.
	const isFromUser = environment.NODE_EXTRA_CA_CERTS === undefined;
	try {
		const extraCertificates =
			file && readCertificates(isFromUser ? resolve(dirname(userFile), file.replace(/^~(?=[/\\])/, homedir)) : file);
		return { httpProxy, httpsProxy, noProxy, extraCertificates };
	} catch (error) {
		if (!isFromUser) return { httpProxy, httpsProxy, noProxy };
		throw new UserError(
			`NODE_EXTRA_CA_CERTS must name a certificate file (${messageOf(error)}): correct it in ${userFile}.`,
		);
	}
}

/** People type a name or a password as it is, and programs percent-encode it. */
function encodeLogin(text: string): string {
	return encodeURIComponent(unescape(text));
}

function proxyUrl(name: string, text: string | undefined): string | undefined {
	if (text === undefined) return undefined;
	const [, scheme = "http://", user, password = "", host] =
		/^(\w+:\/\/)?(?:([^:]*)(?::(.*))?@)?([^@]*)$/.exec(text) ?? [];
	const url = `${scheme}${user === undefined ? "" : `${encodeLogin(user)}:${encodeLogin(password)}@`}${host ?? ""}`;
	if (/^(https?|socks5?):/i.test(url) && URL.canParse(url)) return url;
	// The value is not quoted, because it may hold a password.
	throw new UserError(`${name} must be an address such as http://proxy.example:8080: correct it.`);
}

/** Windows exports a certificate in binary form unless it is asked for Base64. */
function readCertificates(file: string): string {
	const bytes = readFileSync(file);
	const text = decodeEnv(bytes);
	return text.includes("-----BEGIN CERTIFICATE-----") ? text : new X509Certificate(bytes).toString();
}
