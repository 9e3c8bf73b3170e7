import { check } from "../game.ts";
import { edit, type Task } from "../task.ts";

const WEAPONS = `local weapons = {}
for _, element in { "Iron", "Ember", "Storm", "Frost", "Shadow", "Venom" } do
	for _, kind in { "Sword", "Axe", "Bow", "Spear", "Staff" } do
		for _, tier in { "", " II", " III" } do
			table.insert(weapons, { name = element .. " " .. kind .. tier, damage = 20 + #weapons % 4 * 10, range = 5 + #weapons })
		end
	end
end`;

export const EDITING: Task[] = [
	{
		name: "tune-rounds",
		place: "sample",
		request: "make rounds a minute and a half, halve the break between them, and give the winner 75",
		mayChange: /Shared\.Config:Source$/,
		inPlay: (game) =>
			game.server(`local config = require(game.ReplicatedStorage.Shared.Config)
for name, value in {
	RoundSeconds = 90, IntermissionSeconds = 5, WinnerBonus = 75, StartingCoins = 0, CoinValue = 5, CoinRespawnSeconds = 10,
	BaseWalkSpeed = 16, BaseJumpHeight = 7.2, LavaDamage = 25, PurchaseCooldownSeconds = 0.25,
} do
	check(config[name] == value, name .. " should be " .. value .. ", but is " .. tostring(config[name]))
end`),
		reference: [
			edit(
				"ReplicatedStorage.Shared.Config",
				"\tRoundSeconds = 120,\n\tIntermissionSeconds = 10,\n\tWinnerBonus = 50,",
				"\tRoundSeconds = 90,\n\tIntermissionSeconds = 5,\n\tWinnerBonus = 75,",
			),
		],
	},
	{
		name: "shop-item",
		place: "sample",
		request: "Sell Rocket Shoes in the shop for 150. They add 12 walk speed. Make sure the list still fits its panel.",
		mayChange: /(Catalog|Config|ShopMenu):Source$|ShopPanel[.:]/,
		async inPlay(game) {
			await game.setCoins(200);
			await game.buy("Rocket Shoes");
			await game.buy("Swift Boots");
			await game.expectCoins(25, "After shoes and boots from 200");
			await game.expectSpeed(34, "With shoes and boots");
			await game.client(`local panel = player.PlayerGui.Hud.ShopPanel
local buttons, height, fraction = all(panel, "TextButton"), 0, 0
check(#buttons == 4, "The shop lists " .. #buttons .. " items")
for _, button in buttons do height += button.Size.Y.Offset fraction += button.Size.Y.Scale end
local grows = panel.AutomaticSize == Enum.AutomaticSize.Y or panel.AutomaticSize == Enum.AutomaticSize.XY
local scrolls = buttons[1].Parent:IsA("ScrollingFrame")
check(grows or scrolls or height <= panel.Size.Y.Offset * (1.001 - fraction), "The list overflows its panel")`);
		},
		reference: [
			edit(
				"ReplicatedStorage.Shared.Catalog",
				"} :: { Item }",
				'\t{ id = "rocket", name = "Rocket Shoes", price = 150, walkSpeed = 12 },\n} :: { Item }',
			),
			{ type: "set_properties", path: "StarterGui.Hud.ShopPanel", properties: { Size: [0, 300, 0, 176] } },
		],
	},
	{
		name: "rename-remote",
		place: "sample",
		request: "Rename the BuyItem remote to Purchase without breaking anything",
		mayChange: /Remotes\.BuyItem:|(ShopService|ShopMenu):Source$/,
		inEdit: `local remotes = game.ReplicatedStorage.Remotes
check(remotes:FindFirstChild("Purchase") and not remotes:FindFirstChild("BuyItem"), "The remote was not renamed")`,
		async inPlay(game) {
			await game.setCoins(30);
			await game.buy("Swift Boots");
			await game.expectCoins(5, "After boots from 30");
			check(await game.sees("Swift Boots: owned"), "The menu does not show the purchase");
		},
		reference: [
			{ type: "move_object", path: "ReplicatedStorage.Remotes.BuyItem", name: "Purchase" },
			edit("ServerScriptService.Services.ShopService", "Remotes.BuyItem", "Remotes.Purchase"),
			edit("StarterGui.Hud.ShopMenu", '"BuyItem"', '"Purchase"'),
		],
	},
	{
		name: "long-script",
		place: "baseplate",
		setUp: `${WEAPONS}
local lines = { "return {" }
for _, weapon in weapons do
	table.insert(lines, string.format(
		'\\t["%s"] = {\\n\\t\\tdamage = %d,\\n\\t\\trange = %d,\\n\\t\\tcooldown = 0.5,\\n\\t\\tknockback = 2,\\n\\t\\ttradeable = true,\\n\\t\\tdescription = "A trusty weapon, sold by the smith in the market square and dropped by the bosses of the outer islands.",\\n\\t},',
		weapon.name, weapon.damage, weapon.range))
end
make("ModuleScript", "WeaponStats", game.ReplicatedStorage, { Source = table.concat(lines, "\\n") .. "\\n}\\n" })`,
		request: "The Venom Bow II is overpowered, halve its damage. Leave the other tiers alone.",
		mayChange: /WeaponStats:Source$/,
		inEdit: `${WEAPONS}
local stats = loadstring(game:GetService("ScriptEditorService"):GetEditorSource(game.ReplicatedStorage.WeaponStats))()
for _, weapon in weapons do
	local now = check(stats[weapon.name], weapon.name .. " is gone")
	local damage = if weapon.name == "Venom Bow II" then weapon.damage / 2 else weapon.damage
	check(now.damage == damage, weapon.name .. " should do " .. damage .. ", but does " .. tostring(now.damage))
	check(now.range == weapon.range and now.cooldown == 0.5 and now.knockback == 2 and now.tradeable and now.description,
		weapon.name .. " has changed")
end`,
		reference: [
			edit(
				"ReplicatedStorage.WeaponStats",
				'["Venom Bow II"] = {\n\t\tdamage = 40,',
				'["Venom Bow II"] = {\n\t\tdamage = 20,',
			),
		],
	},
	{
		name: "night-street",
		place: "baseplate",
		setUp: `for index = 1, 6 do
	local lamp = nest(workspace, if index < 6 then "Town.Street.Lamp" .. index else "Town.Street.Corner.OldPost")
	make("Part", "Pole", lamp, { Size = Vector3.new(1, 10, 1), Position = Vector3.new(index * 20, 5, 30) })
	local bulb = make("Part", "Bulb", lamp, { Size = Vector3.one, Position = Vector3.new(index * 20, 10.5, 30) })
	make(if index < 6 then "PointLight" else "SpotLight", "Light", bulb, { Enabled = false, Brightness = if index == 3 then 0 else 2 })
end
make("PointLight", "Light", make("Part", "Ceiling", nest(workspace, "Town.Bakery")), { Enabled = false })`,
		request: "Set the time to midnight, get every light along the street shining, and make their bulbs neon.",
		mayChange: /^Lighting[.:]|Street.*\.Bulb(:(Material|Color|BrickColor)|\.Light:(?!Exists))/,
		inEdit: `check(near(game.Lighting.ClockTime % 24, 0), "It is not midnight")
for _, bulb in all(workspace.Town.Street, "Part", "Bulb") do
	check(bulb.Light.Enabled and bulb.Light.Brightness > 0, bulb.Parent.Name .. " gives no light")
	check(#all(bulb.Parent, "Light") == 1, bulb.Parent.Name .. " has a second light")
	check(bulb.Material == Enum.Material.Neon, bulb.Parent.Name .. "'s bulb is not neon")
end`,
		reference: [
			{ type: "set_properties", path: "Lighting", properties: { ClockTime: 0 } },
			{
				type: "run_code",
				code: `for _, light in workspace.Town.Street:GetDescendants() do
	if light:IsA("Light") then
		light.Enabled, light.Brightness, light.Parent.Material = true, 2, Enum.Material.Neon
	end
end`,
			},
		],
	},
];
