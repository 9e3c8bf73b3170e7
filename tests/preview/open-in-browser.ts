import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
	// The first quoted argument of `start` is a window's title.
	win32: ["cmd", "/c", "start", ""],
	darwin: ["open"],
};

/** Opens an address of ours, which has nothing in it that a shell would read, in the user's browser. */
export function openInBrowser(address: string): void {
	const [program = "xdg-open", ...args] = OPENERS[process.platform] ?? [];
	const giveUp = () => console.log("No browser could be opened: paste the address into one.");
	// Detached, so that Ctrl+C does not reach a browser that this starts. On Windows that would open a console.
	spawn(program, [...args, address], { stdio: "ignore", detached: process.platform !== "win32" })
		.on("error", giveUp)
		.on("exit", (code) => code !== 0 && giveUp())
		.unref();
}
