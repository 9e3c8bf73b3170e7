import type { Studio } from "../studio/driver/studio.ts";

const ADD_SCRIPTS = `_G.scriptOf = _G.scriptOf or {}
for _, file in input do
	local parent = game.ReplicatedStorage
	for index = 1, #file.names - 1 do
		local child = parent:FindFirstChild(file.names[index]) or Instance.new("Folder", parent)
		child.Name, parent = file.names[index], child
	end
	local made = Instance.new(file.className)
	made.Name, made.Parent = file.names[#file.names], parent
	if #file.text < 200000 then made.Source = file.text
	else game:GetService("ScriptEditorService"):UpdateSourceAsync(made, function() return file.text end) end
	_G.scriptOf[file.path] = made
end`;

/** Puts files under ReplicatedStorage, named and nested as Rojo would. `inPlugin` code finds each as `_G.scriptOf[path]`. */
export async function addScripts(studio: Studio, scripts: ReadonlyMap<string, string>): Promise<void> {
	const files = [...scripts].map(([path, text]) => {
		const [, stem = "", side] = /^(.*?)(?:\.(server|client))?\.luau?$/.exec(path) ?? [];
		const className = side === undefined ? "ModuleScript" : side === "server" ? "Script" : "LocalScript";
		return { path, text, className, names: stem.replace(/\/init$/, "").split("/") };
	});
	// A script that stands for a folder must exist before its children.
	await studio.inPlugin(
		ADD_SCRIPTS,
		files.sort((first, second) => first.names.length - second.names.length),
	);
}
