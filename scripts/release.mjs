import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";

/** @typedef {{ name: string, repository: string, version: string }} Release */

/** @type {Record<string, string>} */
const SYSTEMS = { win32: "windows", linux: "linux", darwin: "macos" };
/** @type {Record<string, string>} */
const PROCESSORS = { x64: "x86_64", arm64: "aarch64" };

/**
 * The address of a tool's release zip for a kind of computer.
 * @param {Release} release
 * @param {{ platform: string, arch: string }} computer
 */
export function releaseUrl({ name, repository, version }, { platform, arch } = process) {
	const [system, processor] = [SYSTEMS[platform], PROCESSORS[arch]];
	if (!system || !processor) throw new Error(`${name} has no release for ${platform} on ${arch}. Install cargo.`);
	return `https://github.com/${repository}/releases/download/v${version}/${name}-${version}-${system}-${processor}.zip`;
}

/**
 * Downloads a release zip and unpacks its program to `destination`, whole or not at all.
 * @param {Release} release
 * @param {string} destination
 */
export async function downloadRelease(release, destination, url = releaseUrl(release)) {
	console.error(`Downloading ${url}`);
	const { unzipSync } = await import("fflate");
	try {
		const response = await fetch(url);
		if (!response.ok) throw new Error(`HTTP ${response.status}`);
		const program = unzipSync(new Uint8Array(await response.arrayBuffer()))[basename(destination)];
		if (!program) throw new Error(`the zip holds no ${basename(destination)}`);
		mkdirSync(dirname(destination), { recursive: true });
		const partial = `${destination}.${process.pid}.partial`;
		writeFileSync(partial, program, { mode: 0o755 });
		renameSync(partial, destination);
	} catch (cause) {
		const reason = cause instanceof Error ? cause.message : cause;
		throw new Error(`Could not download ${url} (${reason}). Put ${release.name} ${release.version} on PATH instead.`);
	}
}
