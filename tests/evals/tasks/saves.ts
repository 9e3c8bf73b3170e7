import type { Task } from "../task.ts";

export const SAVES: Task[] = [];
