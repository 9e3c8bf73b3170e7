import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SwitchMemory } from "../calls/client-switch";
import { messageOf } from "../user-error";

/** Keeps the position of "Allow MCP clients" in the user's folder, as a file that exists while the switch is off. */
export function switchInFolder(home: string, log: (line: string) => void): SwitchMemory {
	const file = join(home, "mcp-off");
	return {
		read: () => !existsSync(file),
		write(allowed) {
			try {
				if (allowed) rmSync(file, { force: true });
				else writeFileSync(file, "");
			} catch (error) {
				log(`Cannot update ${file} (${messageOf(error)}).`);
			}
		},
	};
}
