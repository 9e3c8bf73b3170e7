import type { Task } from "../task.ts";
import { CASH_TO_GOLD } from "./saves/cash-to-gold.ts";
import { COPPER_PICKAXE } from "./saves/copper-pickaxe.ts";
import { DOUBLE_COINS_PASS } from "./saves/double-coins-pass.ts";
import { GEM_PACK } from "./saves/gem-pack.ts";
import { WIPED_PROGRESS } from "./saves/wiped-progress.ts";

export const SAVES: Task[] = [COPPER_PICKAXE, CASH_TO_GOLD, WIPED_PROGRESS, GEM_PACK, DOUBLE_COINS_PASS];
