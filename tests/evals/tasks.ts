import type { Task } from "./task.ts";
import { BUILDING } from "./tasks/building.ts";
import { COPIES } from "./tasks/copies.ts";
import { DEBUGGING } from "./tasks/debugging.ts";
import { EDITING } from "./tasks/editing.ts";
import { HIDDEN } from "./tasks/hidden.ts";
import { LARGE_GAME } from "./tasks/large-game.ts";
import { SYMPTOMS } from "./tasks/symptoms.ts";
import { TWO_PLAYERS } from "./tasks/two-players.ts";
import { SAVES } from "./tasks/saves.ts";
import { PHONE } from "./tasks/phone.ts";
import { CROWDED } from "./tasks/crowded.ts";
import { LONG_CHAT } from "./tasks/long-chat.ts";
import { RESTRAINT } from "./tasks/restraint.ts";

const KINDS = {
	building: BUILDING,
	editing: EDITING,
	copies: COPIES,
	hidden: HIDDEN,
	debugging: DEBUGGING,
	"large-game": LARGE_GAME,
	symptoms: SYMPTOMS,
	"two-players": TWO_PLAYERS,
	saves: SAVES,
	phone: PHONE,
	crowded: CROWDED,
	"long-chat": LONG_CHAT,
	restraint: RESTRAINT,
};

export const TASKS = Object.values(KINDS).flat();

/** The tasks with these names or of these kinds, or all of them if none is given. */
export function chooseTasks(names: string[]): Task[] {
	const chosen = names.flatMap((name) => {
		const kind = Object.entries(KINDS).find(([kindName]) => kindName === name);
		const tasks = kind?.[1] ?? TASKS.filter((task) => task.name === name);
		if (tasks.length === 0) throw new Error(`There is no task or kind named "${name}". The tasks are:\n${listTasks()}`);
		return tasks;
	});
	return names.length === 0 ? TASKS : [...new Set(chosen)];
}

export function listTasks(): string {
	return Object.entries(KINDS)
		.map(([kind, tasks]) => `  ${kind}: ${tasks.map(({ name }) => name).join(", ")}`)
		.join("\n");
}
