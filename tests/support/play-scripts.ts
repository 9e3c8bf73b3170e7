import type { Studio } from "../studio/driver/studio.ts";

/** A script to plant. Missing ancestors are made as folders, and a path may be given twice. */
export type Planted = [path: string | string[], source: string, className?: "LocalScript" | "ModuleScript"];

/** Adds scripts to the edit place, as one undo step. */
export async function plant(studio: Studio, ...scripts: Planted[]): Promise<void> {
	await studio.luau(
		`for _, planted in input do
			local parent = game:GetService(planted.names[1])
			for index = 2, #planted.names - 1 do
				local child = parent:FindFirstChild(planted.names[index]) or Instance.new("Folder", parent)
				child.Name = planted.names[index]
				parent = child
			end
			local made = Instance.new(planted.className)
			made.Name = planted.names[#planted.names]
			made.Source = planted.source
			made.Parent = parent
			made:AddTag("Planted")
		end`,
		scripts.map(([path, source, className = "Script"]) => ({
			names: typeof path === "string" ? path.split(".") : path,
			source,
			className,
		})),
	);
}

export async function removePlanted(studio: Studio): Promise<void> {
	await studio.luau(
		'for _, made in game:GetService("CollectionService"):GetTagged("Planted") do made.Parent = nil end',
	);
}
