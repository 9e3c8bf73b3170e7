import type { McpReport } from "../../plugin-src/protocol/calls";

/** Where the last known position of "Allow MCP clients" is kept. */
export interface SwitchMemory {
	readonly read: () => boolean;
	readonly write: (allowed: boolean) => void;
}

/** One window's position of the switch. */
export interface SwitchPosition {
	allowed: boolean;
	/** The relay has moved it, and the window has not yet reported that it has followed. */
	isImposed: boolean;
}

export function switchInMemory(): SwitchMemory {
	let position = true;
	return { read: () => position, write: (allowed) => void (position = allowed) };
}

/**
 * "Allow MCP clients" is one setting, but Studio does not tell a window when another changes it, and sometimes cannot
 * read its settings at all. So the relay passes each change on, and supplies the last position to a window without one.
 */
export class ClientSwitch {
	constructor(private readonly memory: SwitchMemory) {}

	/** The position of a window that has just connected. */
	firstPosition({ allowed, lacksSettings }: McpReport): SwitchPosition {
		if (lacksSettings === true) return { allowed: this.memory.read(), isImposed: true };
		this.memory.write(allowed);
		return { allowed, isImposed: false };
	}

	/** Follows a window's report. Returns whether the developer has moved the switch there, and so in `all` windows. */
	follow(own: SwitchPosition, { allowed }: McpReport, all: readonly SwitchPosition[]): boolean {
		own.isImposed &&= allowed !== own.allowed;
		if (own.isImposed || allowed === own.allowed) return false;
		this.memory.write(allowed);
		for (const position of all) Object.assign(position, { allowed, isImposed: position !== own });
		return true;
	}
}
