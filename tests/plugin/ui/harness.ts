import { openStudio, type Studio, type StudioOptions } from "../../studio/driver/studio";
import type { Fixture } from "./fixtures";

export const NARROW = { width: 350, height: 450 };
export const WIDE = { width: 1000, height: 560 };

const CREATE_WIDGET = `_G.gui = import("studio/widget").createWidget(plugin).gui`;

const MOUNT = `
	if _G.unmount then _G.unmount() end
	local stores = import("state/stores")
	local values = {
		chatItems = {},
		mode = "build",
		connection = { kind = "connected", provider = "Gemini", model = "gemini-flash" },
	}
	for name, value in input.stores do values[name] = value end
	for _, name in { "chatItems", "plan", "activity", "question", "review", "connection", "mode" } do
		stores[name](values[name])
	end

	for instance in stores.fileMarks() do instance:Destroy() end
	local marks = {}
	for address, mark in input.marks do
		local service, name = unpack(string.split(address, "."))
		local parent, instance = game:GetService(service), Instance.new("Script")
		instance.Name = name
		if mark.state == "deleted" then mark.formerParent = parent else instance.Parent = parent end
		marks[instance] = mark
	end
	stores.fileMarks(marks)

	_G.calls = {}
	local commands = setmetatable({}, {
		__index = function(_, name)
			return function(...) table.insert(_G.calls, { name, ... }) end
		end,
	})
	_G.unmount = import("ui/mount").mountWidget(_G.gui, commands)`;

function harness(studio: Studio) {
	return {
		...studio,
		/** Mounts a new widget on these stores. Its commands do nothing but record their calls. */
		async mount(stores: Fixture["stores"], marks: Fixture["marks"] = {}) {
			await studio.inPlugin(MOUNT, { stores, marks });
			await studio.openWidget();
		},
		/** Sets one store, or with no value clears it. */
		async set(name: string, value?: unknown) {
			await studio.inPlugin(`import("state/stores")[input.name](input.value)`, { name, value });
			await studio.openWidget();
		},
		/** The commands called so far, each as its name and then its arguments. */
		calls: () => studio.inPlugin<unknown[][]>("return _G.calls"),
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
