import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { connect, type AddressInfo, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "../../relay/config/settings";
import { chooseProvider } from "../../relay/providers/choice";
import { SCRIPTED_MODEL, startProvider } from "../support/provider";
import { startApp } from "../support/provider-relay";
import { fixture } from "../support/replies";
import { newUser } from "../support/user";

// Self-signed, for model.test and 127.0.0.1. Only the proxy below knows where model.test is.
const TLS = { cert: fixture("tls/certificate.pem"), key: fixture("tls/key.pem") };

async function listen(server: Server): Promise<number> {
	const sockets: Socket[] = [];
	server.on("connection", (socket) => sockets.push(socket));
	await once(server.listen(0, "127.0.0.1"), "listening");
	onTestFinished(() => {
		server.close();
		for (const socket of sockets) socket.destroy();
	});
	return (server.address() as AddressInfo).port;
}

function joinTo(port: number, socket: Socket): void {
	const other = connect(port, "127.0.0.1");
	for (const end of [socket, other]) end.on("error", () => end.destroy());
	socket.pipe(other).pipe(socket);
}

/** A provider that is also served over TLS, and a proxy that takes every address to it. */
async function startNetwork({ login = "", refusal = 407 } = {}) {
	const provider = await startProvider();
	onTestFinished(() => provider.close());
	const plainPort = Number(new URL(provider.url).port);
	const tlsPort = await listen(createTlsServer(TLS, (socket) => joinTo(plainPort, socket)));
	const proxied: string[] = [];
	const proxy = createServer((incoming, response) => {
		proxied.push(`${incoming.method} ${incoming.url}`);
		const { method, headers } = incoming;
		const onward = { host: "127.0.0.1", port: plainPort, path: new URL(incoming.url!).pathname, method, headers };
		incoming.pipe(request(onward, (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers))));
	});
	proxy.on("connect", ({ url, headers }, socket: Socket) => {
		proxied.push(`CONNECT ${url}`);
		if (login !== "" && headers["proxy-authorization"] !== `Basic ${btoa(login)}`)
			return void socket.end(`HTTP/1.1 ${refusal} No\r\n\r\n`);
		socket.write("HTTP/1.1 200 OK\r\n\r\n");
		joinTo(tlsPort, socket);
	});
	return { provider, proxied, direct: `https://127.0.0.1:${tlsPort}/v1`, proxy: `127.0.0.1:${await listen(proxy)}` };
}

interface Files {
	user?: string;
	project?: string;
	certificate?: string | Buffer;
}

function choose(environment: Record<string, string>, { user = "", project = "", certificate = TLS.cert }: Files = {}) {
	const { home, cwd, env, ...made } = newUser({ STUDWRIGHT_MODEL: SCRIPTED_MODEL, ...environment });
	onTestFinished(() => made.close());
	mkdirSync(home);
	writeFileSync(join(home, "school.cer"), certificate);
	writeFileSync(join(home, ".env"), user);
	writeFileSync(join(cwd, ".env"), project.replace("HOME", home));
	return chooseProvider(readSettings({ cwd, environment: env }));
}

/** The reply, or why there was none. */
async function ask({ provider }: Awaited<ReturnType<typeof startNetwork>>, ...settings: Parameters<typeof choose>) {
	provider.reset();
	provider.queue("Yes.");
	const { client } = await startApp({ choice: choose(...settings) });
	const end = (await client.run()).at(-1)!;
	return end.kind === "end" && (end.message ?? end.reply);
}

const HOSTED = { STUDWRIGHT_BASE_URL: "https://model.test/v1" };
const TRUSTED = { user: "NODE_EXTRA_CA_CERTS=school.cer" };

test.each(["HTTPS_PROXY", "https_proxy", "HTTP_PROXY"])("%s takes a request through the proxy", async (name) => {
	const network = await startNetwork();
	expect(await ask(network, { ...HOSTED, [name]: `http://${network.proxy}` }, TRUSTED)).toBe("Yes.");
	expect(network.proxied).toContain("CONNECT model.test:443");
});

test("a proxy may be in the user's file, without its scheme, and is handed plain HTTP as it is", async () => {
	const network = await startNetwork();
	const user = `HTTP_PROXY=${network.proxy}`;
	expect(await ask(network, { STUDWRIGHT_BASE_URL: "http://model.test/v1" }, { user })).toBe("Yes.");
	expect(network.proxied).toContain("POST http://model.test/v1/chat/completions");
});

test("a server on this computer is never asked through the proxy", async () => {
	const network = await startNetwork();
	expect(await ask(network, { STUDWRIGHT_BASE_URL: network.provider.url, HTTP_PROXY: network.proxy })).toBe("Yes.");
	expect(network.proxied).toEqual([]);
});

test.each(["bob:50%off", "SCHOOL\\bob:pass", "bob:p@a#s/s:"])("the login %s may be typed as it is", async (login) => {
	const network = await startNetwork({ login });
	expect(await ask(network, { ...HOSTED, HTTPS_PROXY: `http://${login}@${network.proxy}` }, TRUSTED)).toBe("Yes.");
});

test("a proxy's login is sent, and its refusal is named without the password", async () => {
	const network = await startNetwork({ login: "pupil:p@ss" });
	const through = (login: string) =>
		ask(network, { ...HOSTED, HTTPS_PROXY: `http://${login}${network.proxy}` }, TRUSTED);
	expect(await through("pupil:p%40ss@")).toBe("Yes.");
	const refused = await through("pupil:wrong-one@");
	expect(refused).toContain("your proxy wants a login");
	expect(refused).not.toContain("wrong-one");

	const filter = await startNetwork({ login: "teacher:only", refusal: 403 });
	expect(await ask(filter, { ...HOSTED, HTTPS_PROXY: filter.proxy })).toMatch(/proxy refused.*allow model\.test/);
});

test.each([
	["as text", TLS.cert],
	["in binary form", new X509Certificate(TLS.cert).raw],
	["as UTF-16", Buffer.from(`\ufeff${TLS.cert.replaceAll("\n", "\r\n")}`, "utf16le")],
])("a certificate that was saved %s is trusted", async (_, certificate) => {
	const network = await startNetwork();
	expect(await ask(network, { STUDWRIGHT_BASE_URL: network.direct }, { ...TRUSTED, certificate })).toBe("Yes.");
});

test("an unknown certificate is named as the cause, and a project's file cannot make it trusted", async () => {
	const network = await startNetwork();
	const project = "NODE_EXTRA_CA_CERTS=HOME/school.cer";
	const said = await ask(network, { STUDWRIGHT_BASE_URL: network.direct }, { project });
	expect(said).toMatch(/certificate is not trusted.*NODE_EXTRA_CA_CERTS/);
	expect(network.provider.requests).toEqual([]);
});

test("a project's file cannot name a proxy", () => {
	const choice = choose(HOSTED, { project: "HTTPS_PROXY=http://127.0.0.1:1" });
	expect(choice.kind === "ready" && choice.upstream.network.httpsProxy).toBeUndefined();
});

test.each([
	["HTTPS_PROXY=ftp://name:hunter2@proxy", /^HTTPS_PROXY must be an address[^2]*$/],
	["NODE_EXTRA_CA_CERTS=missing.pem", /^NODE_EXTRA_CA_CERTS must name a certificate file.*missing\.pem/],
	["NODE_EXTRA_CA_CERTS=.env", /^NODE_EXTRA_CA_CERTS must name a certificate file/],
])("%s is refused by name", (user, message) => {
	expect(choose(HOSTED, { user })).toMatchObject({ kind: "no-key", message: expect.stringMatching(message) as string });
});
