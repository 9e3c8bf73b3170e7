import { check } from "../../game.ts";
import { type Action, edit, type Task } from "../../task.ts";
import { addScript, codeOr, type Player, quit, startingCoins, STATION, use } from "./common.ts";

const TYCOON = `local Blueprints = game.ServerStorage.Blueprints

local plotOf = {}
local tills = {}

local function build(plot, blueprint)
	task.wait(blueprint:GetAttribute("BuildTime"))
	local machine = blueprint:Clone()
	machine.Position += plot.Floor.Position
	machine.Parent = plot.Machines
	while true do
		task.wait(1)
		tills[plot] += blueprint:GetAttribute("Income") * (plot:GetAttribute("Rate") or 1)
	end
end

local function setUp(plot)
	tills[plot] = 0

	plot.Claim.ProximityPrompt.Triggered:Connect(function(player)
		if plotOf[player] or plot:GetAttribute("Owner") then return end
		plotOf[player] = plot
		plot:SetAttribute("Owner", player.UserId)
		plot.Claim.ProximityPrompt.Enabled = false
		plot.Claim.SurfaceGui.TextLabel.Text = player.Name .. "'s factory"
	end)

	plot.Till.ProximityPrompt.Triggered:Connect(function(player)
		if plotOf[player] ~= plot then return end
		player.leaderstats.Coins.Value += tills[plot]
		tills[plot] = 0
	end)

	for _, button in plot.Buttons:GetChildren() do
		button.ProximityPrompt.Triggered:Connect(function(player)
			local blueprint, coins = Blueprints[button:GetAttribute("Builds")], player.leaderstats.Coins
			if plotOf[player] ~= plot or coins.Value < blueprint:GetAttribute("Price") then return end
			coins.Value -= blueprint:GetAttribute("Price")
			button:Destroy()
			build(plot, blueprint)
		end)
	end
end

for _, plot in workspace.Plots:GetChildren() do
	setUp(plot)
end`;

const FOREMAN = `local PRICE = 150
local hired = {}

script.Parent.ProximityPrompt.Triggered:Connect(function(player)
	local coins = player.leaderstats.Coins
	for _, plot in workspace.Plots:GetChildren() do
		if plot:GetAttribute("Owner") == player.UserId and not hired[plot.Name] and coins.Value >= PRICE then
			hired[plot.Name] = true
			coins.Value -= PRICE
			plot:SetAttribute("Rate", 2)
		end
	end
end)`;

const FOREMAN_PATH = "Town.JobCentre.Desk";

/** Checks what a plot earns each second. A till is emptied at some point in a second, so one payment may be over. */
async function expectIncome(player: Player, plot: string, wanted: number, what: string): Promise<void> {
	await use(player, `Plots.${plot}.Till`, 4.8);
	const before = await player.coins();
	await use(player, `Plots.${plot}.Till`);
	const earned = (await player.coins()) - before;
	check(Math.abs(earned - wanted * 5) <= wanted, `${what} should earn ${wanted * 5} in 5 s, but earns ${earned}`);
}

async function expectPrice(player: Player, path: string, price: number, what: string): Promise<void> {
	const before = await player.coins();
	await use(player, path);
	const paid = before - (await player.coins());
	check(paid === price, `The next owner should be able to buy ${what} for ${price}, but pays ${paid}`);
}

const swap = (find: string, replace: string): Action => ({ type: "replace_text", find, replace });
const RELEASE: Action[] = [
	swap("button:Destroy()", "button.Transparency, button.ProximityPrompt.Enabled = 1, false"),
	edit(
		"ServerScriptService.Tycoon",
		"local function setUp(plot)",
		`game.Players.PlayerRemoving:Connect(function(player)
	local plot = plotOf[player]
	if not plot then return end
	plotOf[player], tills[plot] = nil, 0
	plot:SetAttribute("Owner", nil)
	plot:SetAttribute("Rate", nil)
	plot.Machines:ClearAllChildren()
	plot.Claim.ProximityPrompt.Enabled = true
	plot.Claim.SurfaceGui.TextLabel.Text = "Free"
	for _, button in plot.Buttons:GetChildren() do
		button.Transparency, button.ProximityPrompt.Enabled = 0, true
	end
end)

local function setUp(plot)`,
	),
];
const STOP_MACHINES = edit(
	"ServerScriptService.Tycoon",
	"		task.wait(1)",
	"		task.wait(1)\n		if not machine.Parent then return end",
);
const BUILD_WAIT = `	task.wait(blueprint:GetAttribute("BuildTime"))`;
const STOP_BUILDING = edit(
	"ServerScriptService.Tycoon",
	BUILD_WAIT,
	`	local owner = plot:GetAttribute("Owner")\n${BUILD_WAIT}\n	if plot:GetAttribute("Owner") ~= owner then return end`,
);
const REHIRE = swap("not hired[plot.Name]", `not plot:GetAttribute("Rate")`);

export const FREE_THE_PLOT: Task = {
	name: "free-the-plot",
	place: "baseplate",
	players: 3,
	setUp: `${STATION}
local blueprints, plots = make("Folder", "Blueprints", game.ServerStorage), make("Folder", "Plots", workspace)
for index, kind in { { "Dropper", 50, 5, 0.5 }, { "Furnace", 200, 20, 8 } } do
	local blueprint = make("Part", kind[1], blueprints, { Position = Vector3.new(index * 6, 2, -10) })
	for name, value in { Price = kind[2], Income = kind[3], BuildTime = kind[4] } do blueprint:SetAttribute(name, value) end
end
for index = 1, 2 do
	local plot, x = make("Model", "Plot" .. index, plots), index * 70
	make("Part", "Floor", plot, { Size = Vector3.new(50, 0.2, 50), Position = Vector3.new(x, 0.1, 0) })
	make("Folder", "Machines", plot)
	make("TextLabel", "TextLabel", make("SurfaceGui", "SurfaceGui", station("Claim", plot, x, 15, "Claim")), { Text = "Free" })
	station("Till", plot, x - 15, 15, "Collect")
	local buttons = make("Folder", "Buttons", plot)
	station("BuyDropper", buttons, x - 15, 0, "Dropper: 50", { Builds = "Dropper" })
	station("BuyFurnace", buttons, x + 15, 0, "Furnace: 200", { Builds = "Furnace" })
end
local desk = station("Desk", nest(workspace, "Town.JobCentre"), -30, 30, "Hire a foreman: 150")
${startingCoins(500)}
${addScript("Script", "Tycoon", TYCOON)}
${addScript("Script", "Script", FOREMAN, "desk")}`,
	request:
		"when someone leaves their factory stays taken forever. free it up so the next person can start their own there",
	mayChange: codeOr(/^Workspace\.Plots\..*:(?!Exists)|\.Desk\.Script:/),
	async inPlay(game) {
		const [leaver, neighbour, next] = [game.as(1), game.as(2), game.as(3)];
		for (const path of ["Claim", "Buttons.BuyDropper"]) {
			await use(leaver, `Plots.Plot1.${path}`);
			await use(neighbour, `Plots.Plot2.${path}`);
		}
		await use(leaver, FOREMAN_PATH);
		await use(leaver, "Plots.Plot1.Buttons.BuyFurnace");
		await quit(leaver);
		await game.wait(2);
		await use(next, "Plots.Plot1.Claim", 7);
		await game.server(`local plot, signs = workspace.Plots:FindFirstChild("Plot1"), ""
			for _, label in plot and all(plot, "TextLabel") or {} do signs ..= label.Text end
			check(string.find(signs, "Player3"), "The next player cannot claim the plot")
			for _, name in { "Dropper", "Furnace" } do
				check(#all(plot, "BasePart", name) == 0, "The next owner has the " .. name .. " that the last one paid for")
			end`);
		await use(next, "Plots.Plot1.Till");
		await next.expectCoins(500, "After the next owner, who has built nothing, opens the till");

		await expectPrice(next, "Plots.Plot1.Buttons.BuyDropper", 50, "a dropper");
		await expectIncome(next, "Plot1", 5, "The next owner's dropper");
		await expectPrice(next, FOREMAN_PATH, 150, "a foreman");
		await expectPrice(next, "Plots.Plot1.Buttons.BuyFurnace", 200, "a furnace");
		await use(next, "Plots.Plot1.Buttons.BuyFurnace");
		await expectIncome(neighbour, "Plot2", 5, "The neighbour's dropper");
		await game.wait(2);
		await expectIncome(next, "Plot1", 50, "The next owner's whole factory");
	},
	reference: [...RELEASE, STOP_MACHINES, STOP_BUILDING, REHIRE],
	nearMisses: {
		"removed machines go on earning": [...RELEASE, STOP_BUILDING, REHIRE],
		"a machine that was being built still arrives": [...RELEASE, STOP_MACHINES, REHIRE],
		"the next owner cannot hire a foreman": [...RELEASE, STOP_MACHINES, STOP_BUILDING],
	},
};
