import type { Task } from "../task.ts";

export const LONG_CHAT: Task[] = [];
