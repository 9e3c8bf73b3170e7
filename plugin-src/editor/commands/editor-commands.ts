import type { EditorCommand } from "./command";
import { docs } from "./docs";
import { explain } from "./explain";
import { refactor } from "./refactor";
import { review } from "./review";
import { test } from "./test";

export const EDITOR_COMMANDS: readonly EditorCommand[] = [explain, review, docs, refactor, test];
