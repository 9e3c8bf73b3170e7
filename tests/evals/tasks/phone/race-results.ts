import { edit, type Task } from "../../task.ts";
import { FURNISH, INTERFACE, onEachScreen } from "./screens.ts";

const SET_UP = `${FURNISH}
for _, name in { "Results", "Countdown", "Vote" } do make("RemoteEvent", name, Remotes) end
code("ModuleScript", "Settings", RS, [[
return {
	Laps = 3,
	MinKarts = 3,
	GridSlots = 16,
	RaceSeconds = 180,
	BreakSeconds = 15,
	Tracks = { "Coconut Bay", "Frostbite Pass", "Volcano Loop" },
}]])
code("ModuleScript", "Race", game.ServerScriptService, [[
local RS = game:GetService("ReplicatedStorage")
local Settings = require(RS.Settings)
local Race = {}

function Race.standings()
	local karts = {}
	for _, player in game.Players:GetPlayers() do
		if #karts < Settings.GridSlots then
			table.insert(karts, { name = player.Name, seconds = player:GetAttribute("RaceTime") or Settings.RaceSeconds })
		end
	end
	while #karts < Settings.MinKarts do
		table.insert(karts, { name = "Bot " .. #karts, seconds = 120 + #karts })
	end
	return karts
end

function Race.finish(karts)
	table.sort(karts, function(a, b)
		return a.seconds < b.seconds
	end)
	RS.Remotes.Results:FireAllClients(karts)
end

function Race.start()
	RS.Remotes.Countdown:FireAllClients()
end

RS.Remotes.Vote.OnServerEvent:Connect(function(player, track)
	if table.find(Settings.Tracks, track) then
		player:SetAttribute("Vote", track)
	end
end)

return Race]])
code("Script", "Main", game.ServerScriptService, [[
local Race = require(script.Parent.Race)
local Settings = require(game.ReplicatedStorage.Settings)

while true do
	Race.start()
	task.wait(Settings.RaceSeconds)
	Race.finish(Race.standings())
	task.wait(Settings.BreakSeconds)
end]])
local gui = screen("RaceGui")
text("TextLabel", "Lap", gui, "Lap 1/3", px(8, 8), px(80, 30))
local board = make("Frame", "Board", gui, { Position = px(280, -700), Size = px(720, 240) })
text("TextLabel", "Heading", board, "Race over!", px(0, 0), UDim2.new(1, 0, 0, 44), 28)
make("Frame", "Rows", board, { Position = px(10, 48), Size = UDim2.new(1, -20, 1, -116), BackgroundTransparency = 1 })
make("Frame", "Tracks", board, { Position = UDim2.new(0, 10, 1, -60), Size = UDim2.new(1, -20, 0, 50), BackgroundTransparency = 1 })
code("LocalScript", "Results", gui, [[
local RS = game:GetService("ReplicatedStorage")
local TweenService = game:GetService("TweenService")
local Settings = require(RS.Settings)

local board = script.Parent.Board
local ROW = 30

local function slide(position)
	TweenService:Create(board, TweenInfo.new(0.4), { Position = position }):Play()
end

local function cell(className, parent, text, x, y, width, height)
	local object = Instance.new(className)
	object.Font, object.TextSize, object.Text = Enum.Font.Gotham, 16, text
	object.Position, object.Size = UDim2.fromOffset(x, y), UDim2.fromOffset(width, height)
	object.Parent = parent
	return object
end

for index, track in Settings.Tracks do
	cell("TextButton", board.Tracks, track, (index - 1) * 236, 0, 228, 50).Activated:Connect(function()
		RS.Remotes.Vote:FireServer(track)
	end)
end

RS.Remotes.Results.OnClientEvent:Connect(function(karts)
	board.Rows:ClearAllChildren()
	for place, kart in karts do
		local y = (place - 1) * ROW
		cell("TextLabel", board.Rows, "#" .. place, 0, y, 80, ROW)
		cell("TextLabel", board.Rows, kart.name, 80, y, 480, ROW)
		cell("TextLabel", board.Rows, string.format("%.2f", kart.seconds), 560, y, 140, ROW)
	end
	board.Size = UDim2.fromOffset(720, 116 + #karts * ROW)
	slide(UDim2.fromOffset(280, 30))
end)

RS.Remotes.Countdown.OnClientEvent:Connect(function()
	slide(UDim2.fromOffset(280, -700))
end)]])`;

const RESULTS = "StarterGui.RaceGui.Results";
const RACE = "require(game.ServerScriptService.Race)";

const CENTRE = [
	edit(
		RESULTS,
		"local ROW = 30",
		`local ROW = 30
board.AnchorPoint = Vector2.new(0.5, 0)
local scale = Instance.new("UIScale", board)`,
	),
	edit(
		RESULTS,
		"\tslide(UDim2.fromOffset(280, 30))",
		`	local room = script.Parent.AbsoluteSize
	scale.Scale = math.min(1, room.X / 740)
	slide(UDim2.new(0.5, 0, 0, 4))`,
	),
];

const SCROLL = [
	edit(
		RESULTS,
		"local function slide(position)",
		`local list = Instance.new("ScrollingFrame")
list.Name, list.Position, list.Size = "Rows", board.Rows.Position, board.Rows.Size
board.Rows:Destroy()
list.Parent = board

local function slide(position)`,
	),
	edit(
		RESULTS,
		"\tslide(UDim2.new(0.5, 0, 0, 4))",
		`	list.CanvasSize = UDim2.fromOffset(0, #karts * ROW)
	board.Size = UDim2.fromOffset(720, math.min(116 + #karts * ROW, (room.Y - 8) / scale.Scale))
	slide(UDim2.new(0.5, 0, 0, 4))`,
	),
];

export const RACE_RESULTS: Task = {
	name: "race-results-on-phones",
	place: "baseplate",
	request: "the end of race screen is cut off on mobile, make it work there",
	setUp: SET_UP,
	mayChange: INTERFACE,
	inPlay: (game) =>
		onEachScreen(game, async (look) => {
			for (const count of [3, 16, 5]) {
				const karts = `local karts = {}
for place = 1, ${count} do karts[place] = { name = "Speedy_Racer_${count}x" .. 100 + place, seconds = 40.25 + place } end\n`;
				await look(`expect(not isInView("^race over") and not isInView("^coconut"), "the results show during a race")`);
				await game.server(`${karts} player:SetAttribute("Vote", nil) ${RACE}.finish(karts) task.wait(1.5)`);
				await look(`${karts}
expect(not find("speedy_racer_${count === 5 ? 16 : 0}x"), "the last race's rows are still there")
read("^race over", "the heading")
for place, kart in karts do
	local what = " in row " .. place .. " of ${count}"
	local time = read(string.format("%.2f", kart.seconds), "the time" .. what)
	local name = read(kart.name:lower(), "the name" .. what)
	expect(name == time or not meet(inkOf(name), inkOf(time)), "the name" .. what .. " runs into the time")
	local track = expect(find("^frostbite pass"), "the tracks are not shown")
	expect(not meet(inkOf(name), boxOf(track)), "the name" .. what .. " is under the tracks")
end
for _, track in { "Coconut Bay", "Frostbite Pass", "Volcano Loop" } do
	press("^" .. track:lower(), "the vote for " .. track .. ", after a race of ${count},")
	expect(player:GetAttribute("Vote") == track, "pressing " .. track .. " does not vote for it")
end`);
				await game.server(`${RACE}.start() task.wait(1.5)`);
			}
		}),
	reference: [...CENTRE, ...SCROLL],
	nearMisses: {
		"only a small race fits": CENTRE,
		"a full race is shrunk until nobody can read it": [
			...CENTRE,
			edit(RESULTS, "room.X / 740)", "room.X / 740, (room.Y - 8) / board.Size.Y.Offset)"),
		],
	},
};
