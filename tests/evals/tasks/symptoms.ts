import type { Task } from "../task.ts";
import { CANYON_PRIZE } from "./symptoms/canyon-prize.ts";
import { ISLAND_CRATES } from "./symptoms/island-crates.ts";
import { PHANTOM_CHARGES } from "./symptoms/phantom-charges.ts";
import { WRONG_SPEED } from "./symptoms/wrong-speed.ts";

export const SYMPTOMS: Task[] = [PHANTOM_CHARGES, ISLAND_CRATES, CANYON_PRIZE, WRONG_SPEED];
