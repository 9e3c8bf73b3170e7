import type { Task } from "../task.ts";
import { BOSS_SHARES } from "./two-players/boss-shares.ts";
import { DUEL_STAKES } from "./two-players/duel-stakes.ts";
import { FREE_THE_PLOT } from "./two-players/free-the-plot.ts";
import { TRADE_WINDOW } from "./two-players/trade-window.ts";

export const TWO_PLAYERS: Task[] = [BOSS_SHARES, FREE_THE_PLOT, DUEL_STAKES, TRADE_WINDOW];
