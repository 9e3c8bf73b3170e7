import { openStudio } from "../studio/driver/studio.ts";
import { type Figure, LINEAR } from "./figure.ts";

const RUNS = 7;
export const SCRIPT_HEADER = 'local Players = game:GetService("Players")\nlocal Shop = {}\n';

/** Twenty lines of ordinary game code. */
export const sampleFunction = (number: number) => `-- Sells item ${number} to whoever can pay.
function Shop.sell${number}(player: Player, count: number): boolean
	local coins = player:WaitForChild("leaderstats").Coins
	if coins.Value < count * ${number} or #Players:GetPlayers() == 0 then
		warn(\`{player.Name} cannot pay\`)
		return false
	end
	for index = 1, count do
		local part = Instance.new("Part")
		part.Material = Enum.Material.Neon
		part.Position = workspace.Baseplate.Position + Vector3.new(index, 5, 0)
		part.Touched:Connect(function()
			part:Destroy()
		end)
		part.Parent = workspace
	end
	coins.Value -= count * ${number}
	return true
end

`;

/** Each run has a text of its own, so that nothing about the script is cached. */
const MEASURE = `local checkScripts = import("checks/check-scripts").checkScripts
local target = Instance.new("Script")
target.Parent = game:GetService("ServerScriptService")
local times = {}
for run = 1, input.runs do
	game:GetService("ScriptEditorService"):UpdateSourceAsync(target, function() return input.source .. "-- " .. run end)
	local began = os.clock()
	local findings = checkScripts({ target }, function() os.clock() end)
	times[run] = (os.clock() - began) * 1000
	assert(#findings == 1 and findings[1].line == input.lastLine, "The fault on the last line was not the only finding.")
	task.wait()
end
target:Destroy()
table.sort(times)
return { best = times[1], median = times[(input.runs + 1) // 2] }`;

/** How long the checks take on a script that they have not seen. */
export async function checkSpeed(): Promise<Figure[]> {
	const studio = await openStudio({ start: false, realTime: true });
	const measure = (lines: number) => {
		const features = Array.from({ length: lines / 20 }, (_, index) => sampleFunction(index + 1));
		const source = `${SCRIPT_HEADER}${features.join("")}undefinedFunction()\n`;
		return studio.inPlugin<{ best: number; median: number }>(MEASURE, { source, runs: RUNS, lastLine: lines + 3 });
	};
	try {
		const [short, long] = [await measure(1000), await measure(10_000)];
		const detail = ({ best, median }: typeof short) =>
			`best of ${RUNS} runs: ${best.toFixed(0)} ms, median: ${median.toFixed(0)} ms`;
		return [
			{ what: "Checking 1,000 new lines", value: short.best, unit: " ms", atMost: 50, detail: detail(short) },
			{
				what: "Checking 10,000 lines, over 1,000",
				value: long.best / short.best,
				atMost: LINEAR,
				detail: detail(long),
			},
		];
	} finally {
		await studio.close();
	}
}
