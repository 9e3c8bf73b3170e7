import type { Computer } from "../install/computer";

/** What a login item runs: `node cli login`. */
export interface LoginCommand {
	readonly node: string;
	readonly cli: string;
}

/** One system's way of running a program at login, with no administrator and no window. */
export interface LoginItem {
	/** Where the user would find it. */
	readonly location: string;
	readonly write: (command: LoginCommand) => void;
	/** Whether it exists and runs this `cli`. */
	readonly runs: (cli: string) => boolean;
	/** Returns whether there was one. */
	readonly remove: () => boolean;
}

export type LoginItemFactory = (computer: Computer) => LoginItem;
