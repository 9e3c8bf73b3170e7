import { openStudio, type Studio, type StudioOptions } from "../../studio/driver/studio";
import type { Fixture } from "./fixtures";
import { RELAY_INFO } from "./samples";

export const NARROW = { width: 350, height: 450 };
export const WIDE = { width: 1000, height: 560 };

const FOLLOW_TYPING = ["setDraft", "searchMentions", "searchChats", "watchAddresses"];

const CREATE_WIDGET = `_G.gui = import("studio/host/widget").createWidget(plugin).gui`;

const MOUNT = `
	if _G.unmount then _G.unmount() end
	local module = import("store/stores")
	local created = module.createStores()
	local stores, publish = created.stores, created.publish
	_G.publish = publish
	publish("connection", { kind = "connected", provider = "Gemini", model = "gemini-flash" })
	publish("relayInfo", input.relayInfo)
	publish("slashCommands", import("app/commands/slash-commands").listSlashCommands())
	for name, value in input.stores do publish(name, value) end
	local settings = table.clone(module.DEFAULT_SETTINGS)
	for name, value in input.stores.settings or {} do settings[name] = value end
	publish("settings", settings)

	for instance in _G.marks or {} do instance:Destroy() end
	local marks = {}
	for address, mark in input.marks do
		local service, name = unpack(string.split(address, "."))
		local parent, instance = game:GetService(service), Instance.new("Script")
		instance.Name = name
		if mark.state == "deleted" then mark.formerParent = parent else instance.Parent = parent end
		marks[instance] = mark
	end
	_G.marks = marks
	publish("fileMarks", marks)
	local fixedMarks = { current = function() return marks end, changed = import("std/signal").Signal.new() }

	_G.calls = {}
	local commands = setmetatable({ fileTree = import("app/explorer/explorer").createExplorer(fixedMarks, publish) }, {
		__index = function(_, name)
			return function(...) table.insert(_G.calls, { name, ... }) end
		end,
	})
	local stopTheme = import("app/theme").followTheme(publish)
	local unmount = import("ui/mount").mountWidget(_G.gui, stores, commands)
	_G.unmount = function()
		unmount()
		stopTheme()
	end`;

function harness(studio: Studio) {
	return {
		...studio,
		/** Mounts a new widget on these stores, of which `settings` may be partial. Its commands only record their calls, except the file tree's. */
		async mount(stores: Fixture["stores"], marks: Fixture["marks"] = {}) {
			await studio.inPlugin(MOUNT, { stores, marks, relayInfo: RELAY_INFO });
			await studio.openWidget();
		},
		/** Sets one store, or with no value clears it. */
		async set(name: string, value?: unknown) {
			await studio.inPlugin(`_G.publish(input.name, input.value)`, { name, value });
			await studio.openWidget();
		},
		/** The commands called so far, each as its name and then its arguments. Those that follow typing come only by name. */
		async calls(only?: string) {
			const calls = await studio.inPlugin<[string, ...unknown[]][]>("return _G.calls");
			return calls.filter(([name]) => (only ? name === only : !FOLLOW_TYPING.includes(name)));
		},
		async pressEach(...labels: string[]) {
			for (const label of labels) await studio.press(label);
		},
		/** The middle of the last object whose text starts with `label`, for the pointer. */
		centreOf: (label: string) =>
			studio.inPlugin<{ x: number; y: number }>(
				`local centre
				for _, object in _G.gui:GetDescendants() do
					if (object:IsA("TextLabel") or object:IsA("TextButton")) and object.ContentText:sub(1, #input) == input then
						centre = object.AbsolutePosition + object.AbsoluteSize / 2
					end
				end
				return { x = centre.X, y = centre.Y }`,
				label,
			),
		objectCount: () => studio.inPlugin<number>("return #_G.gui:GetDescendants()"),
		/** Runs code in which `gui` is the widget and `find` gives the object of a name in it. */
		inGui: <Result>(code: string) =>
			studio.inPlugin<Result>(`local gui = _G.gui
				local function find(name) return gui:FindFirstChild(name, true) end
				${code}`),
	};
}

export type Widget = ReturnType<typeof harness>;

/** A simulated Studio with the widget alone: no session runs behind it. */
export async function openWidgetAlone(options: StudioOptions = {}): Promise<Widget> {
	const studio = await openStudio({ ...options, start: false });
	await studio.inPlugin(CREATE_WIDGET);
	return harness(studio);
}
