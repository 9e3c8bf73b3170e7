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

const BASIC = { building: BUILDING, editing: EDITING, copies: COPIES, hidden: HIDDEN, debugging: DEBUGGING };
const HARD = {
	"large-game": LARGE_GAME,
	symptoms: SYMPTOMS,
	"two-players": TWO_PLAYERS,
	saves: SAVES,
	phone: PHONE,
	crowded: CROWDED,
	"long-chat": LONG_CHAT,
	restraint: RESTRAINT,
};
const KINDS = { ...BASIC, ...HARD };

/**
 * A third of the hard tasks, drawn by lot before any model had played them. Change nothing in the product because of
 * one of these, or their score stops telling what to expect on new work.
 */
const HELD_OUT = [
	"large-free-gift",
	"large-vanishing-coins",
	"large-sell-all",
	"canyon-prize",
	"boss-shares",
	"cash-to-gold",
	"copper-pickaxe",
	"race-results-on-phones",
	"mailboxes-on-market-street",
	"move-the-blacksmith",
	"final-stretch",
	"slow-coins",
];

const hard = Object.values(HARD).flat();
/** Each group is scored apart. */
const GROUPS = {
	basic: Object.values(BASIC).flat(),
	practice: hard.filter(({ name }) => !HELD_OUT.includes(name)),
	"held-out": hard.filter(({ name }) => HELD_OUT.includes(name)),
};

export const TASKS = Object.values(KINDS).flat();

const namesOf = (tasks: Task[]) => tasks.map(({ name }) => name);

/** The tasks with these names, or of these kinds or groups, or all of them if none is given. */
export function chooseTasks(names: string[]): Task[] {
	const sets = new Map(Object.entries({ ...KINDS, ...GROUPS }));
	const chosen = names.flatMap((name) => {
		const tasks = sets.get(name) ?? TASKS.filter((task) => task.name === name);
		if (tasks.length === 0) throw new Error(`There is no task or kind named "${name}". The tasks are:\n${listTasks()}`);
		return tasks;
	});
	return names.length === 0 ? TASKS : [...new Set(chosen)];
}

/** The names of these tasks, by group. */
export function groupTasks(tasks: Task[]): Record<string, string[]> {
	return Object.fromEntries(
		Object.entries(GROUPS).map(([group, members]) => [group, namesOf(members.filter((task) => tasks.includes(task)))]),
	);
}

export function listTasks(): string {
	const kinds = Object.entries(KINDS).map(([kind, tasks]) => `  ${kind}: ${namesOf(tasks).join(", ")}`);
	return [...kinds, `Their groups are: ${Object.keys(GROUPS).join(", ")}.`].join("\n");
}
