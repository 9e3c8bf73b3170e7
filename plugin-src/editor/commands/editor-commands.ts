import type { EditorCommand } from "./command";
import { docs } from "./docs";
import { explain } from "./explain";
import { refactor } from "./refactor";
import { review } from "./review";
import { test } from "./test";

/** To add a command, declare an `EditorCommand` in this folder and list it here. It gets a slash command and a shortcut. */
export const EDITOR_COMMANDS: readonly EditorCommand[] = [explain, review, docs, refactor, test];
