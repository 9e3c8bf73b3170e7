import type { Studio } from "../../studio/driver/studio";
import { MADE_UP_STORE } from "../../support/made-up-store";
import { fixture } from "../../support/replies";
import type { About } from "../page/protocol";
import { findRecording, type Recording } from "./recordings";

const DOOR_SCRIPT = `local door = script.Parent
local openDoor = game:GetService("ReplicatedStorage"):WaitForChild("OpenDoor")

openDoor.OnServerEvent:Connect(function()
	door.Transparency = 0.8
	door.CanCollide = false
	task.wait(3)
	door.Transparency = 0
	door.CanCollide = true
end)
`;

const DOOR_BUTTON = `local UserInputService = game:GetService("UserInputService")

UserInputService.InputBegan:Connect(function(input, isTyping)
	if input.KeyCode == Enum.KeyCode.E and not isTyping then
		print("Opening the door")
	end
end)
`;

const FURNISH = `local function add(className, name, parent, source)
	local object = Instance.new(className)
	object.Name = name
	if source then object.Source = source end
	object.Parent = parent
	return object
end
local door = add("Part", "Door", workspace)
door.Anchored, door.Size, door.Position = true, Vector3.new(5, 8, 1), Vector3.new(-20, 4, 0)
add("Script", "DoorScript", door, input.door)
add("RemoteEvent", "OpenDoor", game.ReplicatedStorage)
add("LocalScript", "DoorButton", game.StarterGui, input.button)
add("Script", "Payout", game.ServerScriptService, input.payout)
game:GetService("ChangeHistoryService"):ResetWaypoints()`;

const SELECT_DOOR = `local selection = game:GetService("Selection")
if #selection:Get() == 0 then selection:Set({ workspace:FindFirstChild("Door") }) end`;

const UNFURNISH = `local own = { DoorScript = true, DoorButton = true, Payout = true }
for _, service in { workspace, game.ServerScriptService, game.StarterGui } do
	for _, each in service:GetDescendants() do
		if each:IsA("LuaSourceContainer") and not own[each.Name] then return end
	end
end
for parent, name in { [workspace] = "Door", [game.ReplicatedStorage] = "OpenDoor", [game.StarterGui] = "DoorButton", [game.ServerScriptService] = "Payout" } do
	local found = parent:FindFirstChild(name)
	if found then found.Parent = nil end
end
-- Far enough back to see a whole world.
workspace.CurrentCamera.CFrame = CFrame.lookAt(Vector3.new(90, 90, 130), Vector3.new(0, 1, 0))`;

const EMPTIES_PLACE =
	"This recording starts from an empty place, so it first deletes the demo's door and scripts. Some other recordings need those: start the demo again to get them back.";

export function toButton({ label, requests, startsFromNothing }: Recording): About["recordings"][number] {
	return { label, request: requests[0], warning: startsFromNothing === true ? EMPTIES_PLACE : undefined };
}

/**
 * Sends a recording's request, as its button on the page does. One that needs a selection gets the door, if it has none.
 * For one that starts from nothing, the demo's own door and scripts are deleted first, if there are no others.
 */
export async function playRecording(studio: Studio, request: string): Promise<void> {
	if (findRecording(request)?.addsToSelected !== undefined) await studio.luau(SELECT_DOOR);
	if (findRecording(request)?.startsFromNothing === true) await studio.luau(UNFURNISH);
	await studio.send(request);
}

/** Adds the door and the Payout script that the recordings speak of, out of reach of Studio's undo, and stocks the Store. */
export async function furnishDemoPlace(studio: Studio): Promise<void> {
	const payout = /```luau\r?\n([^]*?)```/.exec(fixture("replies/README.md"))?.[1];
	await studio.configure({ catalogue: MADE_UP_STORE });
	await studio.luau(FURNISH, { door: DOOR_SCRIPT, button: DOOR_BUTTON, payout });
}
