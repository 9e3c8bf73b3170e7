import type { Task } from "../task.ts";

export const CROWDED: Task[] = [];
