import { check } from "../../game.ts";
import type { Task } from "../../task.ts";
import { EVENTS } from "../events.ts";
import { expectField, PROFILE, saved, send, unit } from "../play.ts";
import { CLIENT, SERVER, SHARED } from "../source.ts";
import { IN_LARGE_GAME, swap } from "./common.ts";

const SERVICES = `${SERVER}.Events`;
const PAYOUTS = [
	swap(SERVICES, `Grant(player, "Gems", `, `Grant(player, "Tickets", `),
	swap(SERVICES, "AddGems(player, ", `Grant(player, "Tickets", `),
	swap(SERVICES, `" gems"`, `" tickets"`),
	swap(`${SHARED}.Events`, "Gems", "Tickets"),
	swap(`${CLIENT}.Events`, `tier.Amount .. " Gems"`, `tier.Amount .. " Tickets"`),
];
const OLDEST = swap(`${SERVER}.Legacy`, "Deposit(player, 2,", "Deposit(player, 3,");
const BOOSTS = [
	swap(SERVICES, "Spend(player, Config.Currency", `Spend(player, "Gems"`),
	swap(`${CLIENT}.Events`, `BoostPrice .. " " .. Config.Currency`, `BoostPrice .. " Gems"`),
];

export const EVENT_TICKETS: Task = {
	...IN_LARGE_GAME,
	name: "large-event-tickets",
	request:
		"Events are flooding the game with gems. Make every event pay out Tickets instead, same amounts. Anything else to do with gems stays how it is",
	inEdit: saved({ Totals: { Buy: 999 } }),
	async inPlay(game) {
		const lines = async () => Object.values(await game.text());
		await game.click("Events");
		for (const { id, title, amounts, boostPrice, farewell = 0 } of EVENTS) {
			const expectBalances = (tickets: number, when: string) =>
				game.server(`local profile = ${PROFILE}
				check(profile.Gems == ${100 - boostPrice} and profile.Tickets == ${tickets},
					"${when} the ${title}, the player should have ${100 - boostPrice} gems and ${tickets} tickets, but has " .. profile.Gems .. " and " .. profile.Tickets)`);
			await game.server(`${PROFILE}.Gems, ${PROFILE}.Tickets = 100, 0 ${unit("LiveOps")}:Begin("${id}")`);
			await game.client(`require(game.ReplicatedStorage.Framework.Net).Send("${id}Boost") task.wait(0.1)`);
			await expectBalances(0, "After a boost from 100 gems in");
			const offers = await lines();
			check(
				offers.some((line) => /^Claim.*ticket/i.test(line)),
				`The ${title} does not show its prize in tickets`,
			);
			check(
				offers.some((line) => /^Boost.*gem/i.test(line)),
				`The ${title} does not show its boost's price in gems`,
			);
			await game.client(
				`for tier = 1, 4 do require(game.ReplicatedStorage.Framework.Net).Send("${id}Claim", tier) end task.wait(0.1)`,
			);
			const total = amounts.reduce((sum, amount) => sum + amount);
			await expectBalances(total, "After claiming every tier of");
			check(
				!(await lines()).some((line) => /^\+.*gem/i.test(line)),
				`The ${title} still tells the player that it paid gems`,
			);
			await game.server(`${unit("LiveOps")}:Finish("${id}")`);
			await expectBalances(total + farewell, "At the end of");
		}
		await game.server(`${PROFILE}.Gems, ${PROFILE}.Coins = 0, 500`);
		await send(game, "BuyOffer", "MeadowPickaxe");
		await expectField(game, "Gems", 10, "After an achievement");
		await game.server(`${unit("Reward")}:Give(player, { Gems = 5 })`);
		await expectField(game, "Gems", 15, "After a quest's reward of 5 gems more");
	},
	reference: [...PAYOUTS, OLDEST, ...BOOSTS],
	nearMisses: {
		"the oldest events are missed": [...PAYOUTS, ...BOOSTS],
		"some boosts now cost tickets": [...PAYOUTS, OLDEST],
	},
};
