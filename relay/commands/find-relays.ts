import { connect } from "node:net";
import { findRelays, healthAt, LOOPBACK, type RunningRelay } from "../server/control";
import { readMarkers } from "../server/markers";
import { UserError } from "../user-error";

/** A relay whose process and port are still there, but which does not answer. Ctrl+Z in its terminal does that. */
export interface SilentRelay {
	readonly port: number;
	readonly pid: number;
}

function signal(pid: number, name: NodeJS.Signals | 0): boolean {
	try {
		return process.kill(pid, name);
	} catch {
		return false;
	}
}

const SILENCE_MILLISECONDS = 2000;

/** Whether the port takes a connection, and then says nothing. Another program that has it would answer or hang up. */
function isSilent(port: number): Promise<boolean> {
	return new Promise((resolve) => {
		const socket = connect({ host: LOOPBACK, port, timeout: SILENCE_MILLISECONDS });
		const finish = (result: boolean) => () => {
			socket.destroy();
			resolve(result);
		};
		socket.write(`GET /health HTTP/1.0\r\n\r\n`);
		socket.on("timeout", finish(true)).on("data", finish(false)).on("error", finish(false)).on("end", finish(false));
	});
}

/** `running` are the relays that are known to answer. */
export async function findSilentRelays(home: string, running: readonly RunningRelay[]): Promise<SilentRelay[]> {
	const suspects = readMarkers(home).filter((marker) => !running.some(({ port }) => port === marker.port));
	const found = suspects.map(async ({ port, pid }) =>
		pid !== undefined && signal(pid, 0) && (await isSilent(port)) ? [{ port, pid }] : [],
	);
	return (await Promise.all(found)).flat();
}

export function describeSilence({ port, pid }: SilentRelay): string {
	const [resume, end] =
		process.platform === "win32"
			? ["If text is selected in its window, press Esc there", `taskkill /F /PID ${pid}`]
			: ["If Ctrl+Z suspended it, run fg in its terminal", `kill -9 ${pid}`];
	return `Your relay on port ${port}, process ${pid}, does not answer. ${resume}. Or end it with: ${end}`;
}

/**
 * The user's relays, for a command that acts on them. One that has been suspended is resumed first, and one that still
 * does not answer is an error. `port` is one that the user has named.
 */
export async function reachRelays(home: string, port = 0): Promise<RunningRelay[]> {
	// Asking makes a relay put back its marker at once, if the user's folder has been deleted.
	if (port !== 0 && !readMarkers(home).some((marker) => marker.port === port)) await healthAt(port);
	const running = await findRelays(home);
	const silent = (await findSilentRelays(home, running)).filter((relay) => port === 0 || relay.port === port);
	if (silent.length === 0) return running;
	if (process.platform !== "win32") for (const { pid } of silent) signal(pid, "SIGCONT");
	const resumed = await findRelays(home);
	const stuck = silent.find((relay) => !resumed.some((other) => other.port === relay.port));
	if (stuck !== undefined) throw new UserError(describeSilence(stuck));
	return resumed;
}
