import type { Task } from "../task.ts";
import { DAILY_BUTTON } from "./phone/daily-button.ts";
import { RACE_RESULTS } from "./phone/race-results.ts";
import { SHIELD_BUTTON } from "./phone/shield-button.ts";
import { SHOP } from "./phone/shop.ts";

export const PHONE: Task[] = [SHOP, RACE_RESULTS, DAILY_BUTTON, SHIELD_BUTTON];
