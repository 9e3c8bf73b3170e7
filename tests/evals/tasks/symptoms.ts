import type { Task } from "../task.ts";

export const SYMPTOMS: Task[] = [];
