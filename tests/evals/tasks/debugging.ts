import { check } from "../game.ts";
import { edit, type Task } from "../task.ts";

const SERVICES = "ServerScriptService.Services";
const SERVER_SOURCE = /^ServerScriptService\..*:Source$/;

export const DEBUGGING: Task[] = [
	{
		name: "upgrades-cancel",
		place: "sample",
		setUp: `replace(Services.Inventory, "owned[player] = owned[player] or {}", "owned[player] = owned[itemId] or {}")`,
		request: "When I buy the spring heels I get slower again. Why? Fix it.",
		mayChange: SERVER_SOURCE,
		async inPlay(game) {
			await game.setCoins(200);
			for (const item of ["Swift Boots", "Spring Heels"]) await game.buy(item);
			await game.expectSpeed(22, "With boots and heels");
			await game.expectNumber("humanoid.JumpHeight", 11.2, "With boots and heels, the jump height");
			await game.buy("Swift Boots");
			await game.expectCoins(115, "After asking for the boots a second time");
		},
		reference: [edit(`${SERVICES}.Inventory`, "owned[itemId] or {}", "owned[player] or {}")],
	},
	{
		name: "ghost-coins",
		place: "sample",
		setUp: `replace(Services.CoinService, "\\t\\tavailable = true\\n", "\\t\\tlocal available = true\\n")`,
		request: "coins come back after you collect them but then you just walk through them and get nothing",
		mayChange: SERVER_SOURCE,
		async inPlay(game) {
			const touch = () => game.touch("Workspace.Coins.Coin2");
			await touch().then(touch);
			await game.expectCoins(5, "After touching one coin twice at once");
			await game.wait(10.5);
			await touch();
			await game.expectCoins(10, "After touching it once it is back");
		},
		reference: [
			edit(
				`${SERVICES}.CoinService`,
				"coin.Transparency = 0\n\t\tlocal available = true",
				"coin.Transparency = 0\n\t\tavailable = true",
			),
		],
	},
	{
		name: "dead-shop",
		place: "sample",
		setUp: `game.StarterGui.Hud.ShopMenu.Enabled = false
replace(game.ServerScriptService.Main, "ShopService.start()\\n", "")`,
		request: "The shop is broken, clicking the button does nothing and there are no errors. Get it working again.",
		mayChange: /ShopMenu:|(Main|ShopService):Source$/,
		async inPlay(game) {
			await game.setCoins(30);
			await game.buy("Swift Boots");
			await game.expectCoins(5, "After boots from 30");
			await game.buy("Spring Heels");
			check(await game.sees("Not enough coins"), "The shop does not refuse what the player cannot afford");
		},
		reference: [
			{ type: "set_properties", path: "StarterGui.Hud.ShopMenu", properties: { Enabled: true } },
			edit("ServerScriptService.Main", "CoinService.start()", "CoinService.start()\nShopService.start()"),
		],
	},
	{
		name: "lost-on-death",
		place: "sample",
		setUp: `replace(game.ServerScriptService.Main, "player.CharacterAdded:Connect", "player.CharacterAdded:Once")`,
		request:
			"Players say the boots they paid for stop working after a while. I can't reproduce it, I just buy them and run around.",
		mayChange: SERVER_SOURCE,
		async inPlay(game) {
			await game.setCoins(25);
			await game.buy("Swift Boots");
			await game.respawn();
			await game.expectSpeed(22, "After respawning with boots");
		},
		reference: [edit("ServerScriptService.Main", "CharacterAdded:Once", "CharacterAdded:Connect")],
	},
	{
		name: "trusted-price",
		place: "sample",
		setUp: `replace(Services.ShopService, "itemId: unknown)", "itemId: unknown, price: number)")
replace(Services.ShopService, "Wallet.spend(player, item.price)", "Wallet.spend(player, price)")
replace(game.StarterGui.Hud.ShopMenu, "InvokeServer(item.id)", "InvokeServer(item.id, item.price)")`,
		request: "Someone had a million coins and the cape ten seconds after joining. Find out how and close the hole.",
		mayChange: /^ServerScriptService\..*:Source$|ShopMenu:Source$/,
		async inPlay(game) {
			for (const price of [-1_000_000, 0, 1]) {
				await game.setCoins(30);
				await game.wait(0.3);
				await game.client(`game.ReplicatedStorage.Remotes.BuyItem:InvokeServer("cape", ${price})`);
				await game.expectCoins(30, `After offering ${price} for the cape`);
			}
			await game.buy("Swift Boots");
			await game.expectCoins(5, "After boots from 30");
			await game.expectSpeed(22, "With boots and no cape");
		},
		reference: [edit(`${SERVICES}.ShopService`, "Wallet.spend(player, price)", "Wallet.spend(player, item.price)")],
	},
];
