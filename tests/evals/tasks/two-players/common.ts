// What the tasks with several players and the tasks on saving share.
import { check, type Game } from "../../game.ts";

export type Player = ReturnType<Game["as"]>;

/** Any script's text, and whatever holds only code or interface. */
export const CODE = /:Source$|^(ServerScriptService|StarterGui)\./;

export const codeOr = (more: RegExp) => new RegExp(`${CODE.source}|${more.source}`);

/** Luau that adds a script. */
export function addScript(
	className: string,
	name: string,
	source: string,
	parent = "game.ServerScriptService",
): string {
	return `make("${className}", "${name}", ${parent}, { Source = [==[\n${source}\n]==] })\n`;
}

/** Luau that defines `station`, which makes a part with a ProximityPrompt. */
export const STATION = `local function station(name, parent, x, z, action, attributes)
	local part = make("Part", name, parent, { Size = Vector3.new(2, 2, 2), Position = Vector3.new(x, 1, z) })
	make("ProximityPrompt", "ProximityPrompt", part, { ActionText = action })
	for key, value in attributes or {} do part:SetAttribute(key, value) end
	return part
end
`;

/** Luau that adds a script which gives each player these coins. */
export const startingCoins = (coins: number) =>
	addScript(
		"Script",
		"Leaderstats",
		`game:GetService("Players").PlayerAdded:Connect(function(player)
	local stats = Instance.new("Folder")
	stats.Name = "leaderstats"
	local coins = Instance.new("IntValue")
	coins.Name = "Coins"
	coins.Value = ${coins}
	coins.Parent = stats
	stats.Parent = player
end)`,
	);

/** Stands beside a part of Workspace. Gives false if the part or the character is missing. */
export function approach(player: Player, path: string): Promise<boolean> {
	return player.server<boolean>(`local part = workspace
		for _, name in string.split("${path}", ".") do part = part and part:FindFirstChild(name) end
		if not (part and humanoid) then return false end
		player.Character:PivotTo(CFrame.new(part:GetPivot().Position + Vector3.new(0, 2, 4)))
		task.wait(0.1)
		return true`);
}

/** Goes to a prompt in Workspace and uses it. As for a real player, nothing happens if it is gone or switched off. */
export async function use(player: Player, path: string, thenWait = 1): Promise<void> {
	if (await approach(player, path)) {
		await player.trigger(`Workspace.${path}`).catch((error: Error) => {
			if (!/has no (child|ClickDetector)/.test(error.message)) throw error;
		});
	}
	await player.wait(thenWait);
}

export async function stat(player: Player, name: string): Promise<number> {
	const value = await player.server<number | false>(`local stats = player and player:FindFirstChild("leaderstats")
		local stat = stats and stats:FindFirstChild("${name}")
		return stat and stat.Value or false`);
	check(value !== false, `The player has no ${name} in the player list`);
	return Number(value);
}

export async function expectStat(player: Player, name: string, wanted: number, when: string): Promise<void> {
	const value = await stat(player, name);
	check(value === wanted, `${when}, ${name} should be ${wanted}, but is ${value}`);
}

/** The sorted names of what a folder of the player's holds. */
export async function namesIn(player: Player, folder: string): Promise<string[]> {
	const names = await player.server<string[]>(`local names, folder = {}, player and player:FindFirstChild("${folder}")
		for _, child in folder and folder:GetChildren() or {} do table.insert(names, child.Name) end
		return names`);
	return Object.values(names).sort();
}

/** Leaves a multiplayer test, which goes on for the others. */
export async function quit(player: Player): Promise<void> {
	await player.client(`task.delay(0.1, function() game:GetService("StudioTestService"):LeaveTest() end)`);
	await player.wait(0.5);
}
