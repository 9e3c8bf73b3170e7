import type { Task } from "../task.ts";

export const PHONE: Task[] = [];
