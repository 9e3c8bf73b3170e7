// A running relay keeps two files in the user's folder, by which commands find it: `running/<port>` holds its secret,
// and `running/<port>.pid` its process id.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writePrivately } from "../config/write-file";

const CHECK_MILLISECONDS = 250;

export interface Marker {
	readonly port: number;
	/** With a copy of the secret, a relay can still be stopped after the user has changed it. */
	readonly secret: string;
	readonly pid?: number;
}

function fileOf(home: string, port: number | string): string {
	return join(home, "running", String(port));
}

/** A relay may remove its files at any moment. */
function readIfThere(file: string): string | undefined {
	try {
		return readFileSync(file, "utf8");
	} catch {
		return undefined;
	}
}

export function readMarkers(home: string): Marker[] {
	const folder = join(home, "running");
	const ports = (existsSync(folder) ? readdirSync(folder) : []).filter((name) => /^\d+$/.test(name));
	return ports.flatMap((port) => {
		const [secret, pid] = [readIfThere(fileOf(home, port)), Number(readIfThere(`${fileOf(home, port)}.pid`))];
		return secret === undefined ? [] : { port: Number(port), secret, pid: pid > 0 ? pid : undefined };
	});
}

/** Marks this process as a running relay until it exits, even if the user's folder is deleted meanwhile. */
export function keepMarker(home: string, { port, secret }: Marker): { readonly restore: () => void } {
	const file = fileOf(home, port);
	const write = () => {
		writePrivately(file, secret);
		writeFileSync(`${file}.pid`, String(process.pid));
	};
	const restore = () => {
		try {
			if (!existsSync(file)) write();
		} catch {
			// The folder is still being deleted, so the next check tries again.
		}
	};
	write();
	setInterval(restore, CHECK_MILLISECONDS).unref();
	process.once("exit", () => {
		for (const each of [file, `${file}.pid`]) rmSync(each, { force: true });
	});
	return { restore };
}
