import { LARGE_BUGS } from "../large-game/tasks/bugs.ts";
import { LARGE_FEATURES } from "../large-game/tasks/features.ts";
import { EVENT_TICKETS } from "../large-game/tasks/tickets.ts";
import type { Task } from "../task.ts";

export const LARGE_GAME: Task[] = [...LARGE_FEATURES, ...LARGE_BUGS, EVENT_TICKETS];
