import { check } from "../../game.ts";
import type { Task } from "../../task.ts";
import { EVENTS } from "../events.ts";
import { expectField, mine, PROFILE, saved, send, unit } from "../play.ts";
import { FRAMEWORK, SERVER } from "../source.ts";
import { IN_LARGE_GAME, swap } from "./common.ts";

const SALES = EVENTS.filter(({ discount }) => discount);
const LEAKING_SALES = SALES.filter(({ id }) => ["PirateMarket", "HarvestMarket", "NeonParade"].includes(id));
const [COPY, OVERWRITE] = ["Tables.With(listing", "Tables.Merge(listing"];
const mendSales = (sales: typeof SALES) => sales.map(({ service }) => swap(service, OVERWRITE, COPY));

const SIGNAL = `${FRAMEWORK}.Signal`;
const [BY_SEARCH, BY_INDEX] = [
	"table.remove(self.slots, table.find(self.slots, slot))",
	"table.remove(self.slots, slot.id)",
];

const REBIRTH = `${SERVER}.Gameplay.RebirthService`;
const DATA = `${SERVER}.Core.DataService`;

export const LARGE_BUGS: Task[] = [
	{
		...IN_LARGE_GAME,
		name: "large-sinking-prices",
		setUp: LEAKING_SALES.map(({ service }) => `replace(game.${service}, "${COPY}", "${OVERWRITE}")`).join("\n"),
		request:
			"on servers that have been up a long time people are getting pickaxes and stuff for almost nothing. fresh servers are fine. fix pls",
		inEdit: saved({}),
		async inPlay(game) {
			const listings = [
				{ message: "BuyOffer", id: "MeadowPickaxe", price: 500, saleOf: "Sell" },
				{ message: "HatchEgg", id: "MeadowEgg", price: 200, saleOf: "Hatch" },
			];
			for (const sale of SALES) {
				const { message, id, price } = listings.find(({ saleOf }) => saleOf === sale.action) ?? listings[0]!;
				const expectCost = async (wanted: number, when: string) => {
					await game.server(`${PROFILE}.Coins = 1000`);
					await send(game, message, id);
					await game.expectNumber(`1000 - ${PROFILE}.Coins`, wanted, `${when} the ${sale.title}, the cost of ${id}`);
				};
				await game.server(`${unit("LiveOps")}:Begin("${sale.id}")`);
				await expectCost((price * (100 - (sale.discount ?? 0))) / 100, "During");
				await game.server(`${unit("LiveOps")}:Finish("${sale.id}")`);
				await expectCost(price, "After");
			}
		},
		reference: mendSales(LEAKING_SALES),
		nearMisses: {
			"only the shop is protected": [
				swap(`${SERVER}.Gameplay.ShopService`, "Charge(player, offer)", "Charge(player, table.clone(offer))"),
			],
			"the oldest event is missed": mendSales(LEAKING_SALES.slice(1)),
		},
	},
	{
		...IN_LARGE_GAME,
		name: "large-stuck-quests",
		setUp: `replace(game.${SIGNAL}, "{ callback = callback }", "{ callback = callback, id = #self.slots + 1 }")
replace(game.${SIGNAL}, "${BY_SEARCH}", "${BY_INDEX}")`,
		request:
			"Getting reports that quests just stop counting mid session (maybe achievements too?) until they rejoin. No errors, and it never happens to me in studio",
		players: 3,
		inEdit: saved({}),
		async inPlay(game) {
			const last = game.as(3);
			const leave = (number: number) =>
				game.as(number).client(`task.delay(0.2, function() game:GetService("StudioTestService"):LeaveTest() end)`);
			const liveOps = (call: string) => last.server(`${unit("LiveOps")}:${call}`);
			const steps = {
				"an event began": () => liveOps(`Begin("LunarRush")`),
				"another player left": () => leave(1),
				"a second player left": () => leave(2),
				"the event ended": () => liveOps(`Finish("LunarRush")`),
			};
			for (const [index, [what, step]] of Object.entries(steps).entries()) {
				await step();
				await last.wait(1);
				await mine(last);
				await expectField(last, "Quests.MeadowQuest1", index + 1, `After ${what}`);
				await expectField(last, "Totals.Mine", index + 1, `After ${what}`);
				await expectField(last, "Events.LunarRush.Points", Math.min(index + 1, 3), `After ${what}`);
			}
		},
		reference: [swap(SIGNAL, BY_INDEX, BY_SEARCH)],
		nearMisses: {
			"a hole ends the loop": [swap(SIGNAL, BY_INDEX, "self.slots[slot.id] = nil")],
			"only quests stop disconnecting": [swap(`${SERVER}.Gameplay.QuestService`, "\tself.watching[player]()\n", "")],
		},
	},
	{
		...IN_LARGE_GAME,
		name: "large-vanishing-coins",
		setUp: `for _, module in all(game.${SERVER}, "ModuleScript") do
	if module.Name:find("^Rebirth") then replace(module, '"Revision", ', "") end
end`,
		request:
			"A few players say they logged back in and nearly all their coins were gone. Gems and pets still there. It's not everyone and not every time. Can you find it and fix it",
		// A save from before saves had a revision.
		inEdit: saved({ Revision: undefined, Coins: 1_200_000, Gems: 7, Ores: { MeadowTin: 3 } }),
		async inPlay(game) {
			await expectField(game, "Coins", 12_000, "When a save from before the economy update is loaded");
			check(
				await game.server(`return ${unit("Inventory")}:Stack(player, "MeadowTin") ~= nil`),
				"An old save's ore is lost",
			);
			await send(game, "Rebirth");
			await expectField(game, "Coins", 0, "After a rebirth");
			await game.server(`${unit("Economy")}:Grant(player, "Coins", 4200)`);
			await game.rejoin();
			await expectField(game, "Coins", 4200, "After a rebirth, earning 4200 and rejoining");
			await expectField(game, "Gems", 7, "After rejoining");
		},
		reference: [swap(REBIRTH, `"Rebirths", `, `"Rebirths", "Revision", `)],
		nearMisses: {
			"the migration is removed": [swap(`${DATA}.Migrations`, "profile.Coins //= 100", "")],
			"old saves count as up to date": [swap(`${DATA}.Schema`, "Revision = 0", "Revision = 3")],
		},
	},
];
