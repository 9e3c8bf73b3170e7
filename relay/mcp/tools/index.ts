import type { Tool } from "../tool";

/** Every tool, in the order in which clients list them. */
export const TOOLS: readonly Tool[] = [];
