import type { Task } from "../task.ts";

export const TWO_PLAYERS: Task[] = [];
