import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";

/** Replaces a file in one step, so that no reader sees half of it and a failure leaves the old one. */
export function writeAtomically(
	file: string,
	content: string | Buffer | readonly Buffer[],
	prepare?: (tempFile: string) => void,
): void {
	const tempFile = `${file}.${process.pid}.tmp`;
	try {
		writeFileSync(tempFile, "", { mode: 0o600 });
		prepare?.(tempFile);
		for (const piece of [content].flat()) appendFileSync(tempFile, piece);
		renameSync(tempFile, file);
	} finally {
		rmSync(tempFile, { force: true });
	}
}

/** Writes a file that only this user can read, and makes its folder if need be. */
export function writePrivately(file: string, content: string | Buffer): void {
	mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
	writeAtomically(file, content, process.platform === "win32" ? restrictAccessList : undefined);
}

/** Restricts a file to this user with an access control list, because Windows ignores a file's mode. */
function restrictAccessList(file: string): void {
	const { SystemRoot = "C:\\Windows", USERDOMAIN } = process.env;
	try {
		const user = [USERDOMAIN, userInfo().username].filter(Boolean).join("\\");
		const args = [file, "/grant:r", `${user}:F`, "/inheritance:r"];
		execFileSync(join(SystemRoot, "System32", "icacls.exe"), args, { stdio: "ignore", windowsHide: true });
	} catch {
		// Some drives have no access control lists. The file then keeps its folder's permissions, and a user's profile
		// folder is already private.
	}
}
