import { findTool } from "./tools.mjs";

/** The command that starts the pinned Lune. Installs it for this user first, if need be. */
export async function findLune() {
	return findTool("lune");
}
