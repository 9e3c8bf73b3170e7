import type { Task } from "../task.ts";

export const RESTRAINT: Task[] = [];
