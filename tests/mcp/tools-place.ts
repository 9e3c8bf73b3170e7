export const SHOP = "game.ServerScriptService.Shop";
export const SHOP_TEXT =
	'local Price = 10\nlocal function buy(a, b)\n\treturn a or b -- x|y\nend\nprint(buy(Price), "price")\n';

export const inYard = (...children: string[]) => children.map((name) => `game.Workspace.Yard.${name}`);

/** Builds what the tools are tried on. Its input is `SHOP_TEXT`. */
export const BUILD_PLACE = `local function make(className, name, parent, properties)
			local made = Instance.new(className)
			made.Name = name
			for key, value in properties or {} do made[key] = value end
			made.Parent = parent
			return made
		end
		local yard = make("Folder", "Yard", workspace)
		make("Part", "A", yard, { Size = Vector3.new(2, 2, 2), Material = Enum.Material.Neon, Transparency = 0.5 })
		make("WedgePart", "B", yard, { Size = Vector3.new(6, 2, 3) })
		make("Part", "Wall", make("Model", "Hut", yard), { Size = Vector3.one })
		make("Part", "Rock.001", yard)
		make("Frame", "Panel", make("ScreenGui", "Hud", game.StarterGui), { Size = UDim2.new(0.5, 10, 0, 20) })
		make("Script", "Shop", game.ServerScriptService, { Source = input })
		make("ModuleScript", "Prices", make("Folder", "Shared", game.ReplicatedStorage), { Source = "return { price = 1 }" })
		local crowd = make("Folder", "Crowd", game.ServerStorage)
		for _ = 1, 450 do make("BoolValue", "Same", crowd) end`;
