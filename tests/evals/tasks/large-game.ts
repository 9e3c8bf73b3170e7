import type { Task } from "../task.ts";

export const LARGE_GAME: Task[] = [];
