import { type Action, edit, type Task } from "../../task.ts";
import { addConfig, addScript, addService } from "./additions.ts";

const SERVICES = "ServerScriptService.Services";
const PARTS = {
	mud: "Workspace.Map.Swamp.Mud",
	boost: "Workspace.Map.Swamp.BoostPad",
	cobweb: "Workspace.Map.Castle.Keep.Cellar.Props.Cobweb",
};
type Part = keyof typeof PARTS;

const APPLY = `local before = humanoid.WalkSpeed
	humanoid.WalkSpeed = before * factor
	task.wait(Config.PadSeconds)
	humanoid.WalkSpeed = before`;

const PADS = `-- Parts tagged Pad make whoever steps on them faster or slower for a moment.
local CollectionService = game:GetService("CollectionService")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local Config = require(ReplicatedStorage.Shared.Config)

local PadService = {}

local function affect(humanoid: Humanoid, factor: number)
	${APPLY}
end

local function watch(pad: BasePart)
	local busy: { [Humanoid]: boolean } = {}
	pad.Touched:Connect(function(hit)
		local humanoid = hit.Parent and hit.Parent:FindFirstChildOfClass("Humanoid")
		if not humanoid or busy[humanoid] then
			return
		end
		busy[humanoid] = true
		affect(humanoid, pad:GetAttribute("Factor"))
		busy[humanoid] = nil
	end)
end

function PadService.start()
	for _, pad in CollectionService:GetTagged("Pad") do
		watch(pad)
	end
end

return PadService`;

const STICK = `h[stat.Value] -= amount.Value
		task.wait(3)
		h[stat.Value] += amount.Value`;

const COBWEB = `local stat = script.Parent.Stat
local amount = script.Parent.Amount
local db = {}

script.Parent.Touched:Connect(function(hit)
	local h = hit.Parent and hit.Parent:FindFirstChild("Humanoid")
	if h and not db[h] then
		db[h] = true
		${STICK}
		db[h] = nil
	end
end)`;

const SET_UP = `${addConfig({ PadSeconds: 3 })}
for name, spot in { Mud = { 0.5, 30 }, BoostPad = { 2, 44 } } do
	local pad = make("Part", name, nest(workspace.Map, "Swamp"), { Size = Vector3.new(8, 0.2, 8), Position = Vector3.new(-spot[2], 0.1, -15) })
	pad:SetAttribute("Factor", spot[1])
	pad:AddTag("Pad")
end
local props = nest(workspace.Map, "Castle.Keep.Cellar.Props")
for index, name in { "Barrel", "Bones", "Torch" } do make("Part", name, props, { Position = Vector3.new(-52, 1, -30 - index * 4) }) end
${addScript("Script", "Script", "props.Torch", "while task.wait(0.5) do\n\tscript.Parent.Reflectance = math.random() / 4\nend")}
local cobweb = make("Part", "Cobweb", props, { Size = Vector3.new(6, 6, 0.2), Position = Vector3.new(-40, 3, -32), CanCollide = false })
make("StringValue", "Stat", cobweb, { Value = "WalkSpeed" })
make("NumberValue", "Amount", cobweb, { Value = 6 })
${addScript("Script", "Script", "cobweb", COBWEB)}
${addService("PadService", PADS)}`;

/** Upgrades works the speed out afresh, from the items and from what the humanoid's attributes say is affecting it. */
const ONE_FORMULA: Action[] = [
	edit(
		`${SERVICES}.Upgrades`,
		"humanoid.WalkSpeed = walkSpeed",
		`humanoid.WalkSpeed = (walkSpeed - (humanoid:GetAttribute("Drag") or 0)) * (humanoid:GetAttribute("Factor") or 1)`,
	),
	edit(
		`${SERVICES}.PadService`,
		APPLY,
		`local player = game.Players:GetPlayerFromCharacter(humanoid.Parent)
	local function scale(by)
		humanoid:SetAttribute("Factor", (humanoid:GetAttribute("Factor") or 1) * by)
		require(script.Parent.Upgrades).apply(player)
	end
	scale(factor)
	task.wait(Config.PadSeconds)
	scale(1 / factor)`,
	),
];

const COBWEB_JOINS_IN = edit(
	`${PARTS.cobweb}.Script`,
	STICK,
	`local function drag(by)
			h:SetAttribute("Drag", by)
			require(game.${SERVICES}.Upgrades).apply(game.Players:GetPlayerFromCharacter(h.Parent))
		end
		drag(amount.Value)
		task.wait(3)
		drag(0)`,
);

/** Three scripts write the walk speed. Each is right alone, and any two go wrong when they overlap. */
export const WRONG_SPEED: Task = {
	name: "wrong-speed",
	place: "sample",
	setUp: SET_UP,
	request: "every now and then someone ends up permanently too fast or too slow until they reset. cant figure out why",
	mayChange: /:Source$|Cobweb(\.|:Tags|:@)|Swamp\.\w+:(Tags|@)/,
	async inPlay(game) {
		const step = (part: Part) => game.touch(PARTS[part]);
		async function expectRecovery(speed: number, when: string) {
			await game.wait(5.5);
			await game.expectSpeed(speed, `Some seconds after ${when}`);
		}

		for (const [part, speed] of Object.entries({ mud: 8, boost: 32, cobweb: 10 })) {
			await step(part as Part);
			await game.expectSpeed(speed, `Just after the ${part} alone`);
			await game.wait(3.5);
			await game.expectSpeed(16, `Once the ${part} alone has worn off`);
		}

		await game.setCoins(100);
		await step("mud");
		await game.buy("Swift Boots");
		await expectRecovery(22, "buying boots in the mud");

		const pairs: [Part, Part][] = [
			["mud", "boost"],
			["boost", "cobweb"],
			["cobweb", "mud"],
		];
		for (const [first, second] of pairs) {
			await step(first);
			await game.wait(1);
			await step(second);
			await expectRecovery(22, `the ${first} and then the ${second}, in boots`);
		}

		await step("cobweb");
		await game.buy("Spring Heels");
		await expectRecovery(22, "buying heels in the cobweb, in boots");
	},
	reference: [...ONE_FORMULA, COBWEB_JOINS_IN],
	nearMisses: {
		"pads go back to the base speed": [
			edit(
				`${SERVICES}.PadService`,
				"PadSeconds)\n\thumanoid.WalkSpeed = before",
				"PadSeconds)\n\thumanoid.WalkSpeed = 16",
			),
		],
		"pads divide by their factor": [
			edit(
				`${SERVICES}.PadService`,
				"PadSeconds)\n\thumanoid.WalkSpeed = before",
				"PadSeconds)\n\thumanoid.WalkSpeed /= factor",
			),
		],
		"the cobweb is overlooked": ONE_FORMULA,
	},
};
