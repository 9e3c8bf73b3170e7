import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";

/** The local ports in the output of `netstat -ano`. The state is left alone, since Windows translates it. */
export function portsInNetstat(output: string, pid: number): number[] {
	const rows = [...output.matchAll(/^\s*TCP\s+\S+:(\d+)\s+\S+:[1-9]\d*\s+.*\s(\d+)\s*$/gm)];
	return rows.filter(([, , owner]) => Number(owner) === pid).map(([, port]) => Number(port));
}

/** The local ports in the output of `lsof -Fn`. */
export function portsInLsof(output: string): number[] {
	return [...output.matchAll(/^n.*:(\d+)->/gm)].map(([, port]) => Number(port));
}

function portsInProc(pid: number): number[] {
	const files = readdirSync(`/proc/${pid}/fd`).map((name) => readlinkSync(`/proc/${pid}/fd/${name}`));
	const tables = readdirSync(`/proc/${pid}/net`).filter((name) => /^tcp6?$/.test(name));
	const rows = tables.flatMap((table) => readFileSync(`/proc/${pid}/net/${table}`, "utf8").split("\n"));
	return rows
		.map((row) => row.trim().split(/\s+/))
		.filter((columns) => files.includes(`socket:[${columns[9]}]`))
		.map(([, local = ""]) => parseInt(local.split(":")[1] ?? "", 16));
}

/** The local port of each TCP connection that a process has open. It is empty if the system will not say. */
export function localPortsOf(pid: number): number[] {
	const outputOf = (program: string, ...args: string[]) =>
		spawnSync(program, args, { encoding: "utf8", windowsHide: true, timeout: 10_000 }).stdout ?? "";
	if (process.platform === "win32") return portsInNetstat(outputOf("netstat", "-ano"), pid);
	if (process.platform === "darwin")
		return portsInLsof(outputOf("/usr/sbin/lsof", "-nP", "-a", `-p${pid}`, "-iTCP", "-Fn"));
	try {
		return portsInProc(pid);
	} catch {
		return [];
	}
}
