import { zipSync } from "fflate";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fingerprint } from "../../scripts/fingerprint.mjs";
import { downloadRelease, releaseUrl } from "../../scripts/release.mjs";
import { scratchFolder } from "./scratch";

const LUNE = { name: "lune", repository: "lune-org/lune", version: "0.11.1" };

async function serve(status: number, body: Uint8Array) {
	const server = createServer((_, response) => response.writeHead(status).end(body)).listen(0, "127.0.0.1");
	onTestFinished(() => void server.close());
	await once(server, "listening");
	return `http://127.0.0.1:${server.address().port}/lune.zip`;
}

test("a fingerprint follows names and contents, and nothing else", () => {
	const of = (files: Record<string, string>) => fingerprint(scratchFolder(files), ["src"]);
	const original = of({ "src/a": "1", "src/b/c": "2" });

	expect(of({ "src/b/c": "2", "src/a": "1", other: "3" })).toBe(original);
	expect(of({ "src/a": "1", "src/b/c": "3" })).not.toBe(original);
	expect(of({ "src/a": "1", "src/b/d": "2" })).not.toBe(original);
	expect(of({ "src/a": "1" })).not.toBe(original);
});

test("each computer gets its own release", () => {
	expect(releaseUrl(LUNE, { platform: "win32", arch: "x64" })).toBe(
		"https://github.com/lune-org/lune/releases/download/v0.11.1/lune-0.11.1-windows-x86_64.zip",
	);
	expect(releaseUrl(LUNE, { platform: "darwin", arch: "arm64" })).toMatch(/macos-aarch64\.zip$/);
	expect(() => releaseUrl(LUNE, { platform: "aix", arch: "x64" })).toThrow("no release for aix");
});

test("a release is unpacked", async () => {
	const program = join(scratchFolder(), "bin", "lune");
	await downloadRelease(LUNE, program, await serve(200, zipSync({ lune: Buffer.from("program") })));
	expect(readFileSync(program, "utf8")).toBe("program");
});

test.each([
	[404, new Uint8Array(), "HTTP 404"],
	[200, zipSync({ other: new Uint8Array(1) }), "holds no lune"],
	[200, Buffer.from("<html>"), "invalid zip"],
])("a failed download leaves nothing and gives the cause (%#)", async (status, body, cause) => {
	const folder = scratchFolder();
	await expect(downloadRelease(LUNE, join(folder, "lune"), await serve(status, body))).rejects.toThrow(cause);
	expect(readdirSync(folder)).toEqual([]);
});
