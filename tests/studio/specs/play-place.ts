import { expect } from "vitest";
import type { Studio } from "../driver/studio";

/** Luau that defines `add(className, parent, name, source?, runContext?)`, for instances that `resetPlay` removes. */
export const ADD_SCRIPT = `local function add(className, parent, name, source, runContext)
	local made = Instance.new(className)
	made.Name = name
	if source then made.Source = source end
	if runContext then made.RunContext = runContext end
	made:AddTag("Added")
	made.Parent = parent
	return made
end`;

/** Stops the playtest, takes out what `add` made, and fails if the plugin or the simulator threw. */
export async function resetPlay(studio: Studio): Promise<void> {
	await studio.stopPlay();
	await studio.luau(`for _, made in game:GetService("CollectionService"):GetTagged("Added") do made:Destroy() end`);
	expect(await studio.errors()).toEqual([]);
}
