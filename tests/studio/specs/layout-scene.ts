import { afterAll, beforeAll } from "vitest";
import { openStudio, type Studio } from "../driver/studio";

// `Frame { Size = ..., child }` makes an instance. Frames are see-through, and a Label's characters are 10 by 20.
const VOCABULARY = `
	local widget, stage = _G.widget, _G.stage
	local px = UDim2.fromOffset
	local function class(className, defaults)
		return function(...)
			local instance = Instance.new(className)
			for _, fields in { defaults or {}, ... } do
				for key, value in fields do
					if type(key) == "number" then value.Parent = instance else instance[key] = value end
				end
			end
			return instance
		end
	end
	local Frame, Folder = class("Frame", { BackgroundTransparency = 1 }), class("Folder")
	local ScrollingFrame, UICorner, UIGridLayout = class("ScrollingFrame"), class("UICorner"), class("UIGridLayout")
	local UIListLayout, UIFlexItem, UISizeConstraint = class("UIListLayout"), class("UIFlexItem"), class("UISizeConstraint")
	local Column = class("UIListLayout", { SortOrder = "LayoutOrder" })
	local Row = class("UIListLayout", { SortOrder = "LayoutOrder", FillDirection = "Horizontal" })
	local function Flex(mode) return UIFlexItem { FlexMode = mode } end
	local function Item(name, width, height, more) return Frame({ Name = name, Size = px(width, height) }, more or {}) end
	local function Label(text, more)
		return class("TextLabel", { Text = text, Font = "Code", TextSize = 20, BackgroundTransparency = 1 })(more)
	end
	local function Padding(pixels)
		local side = UDim.new(0, pixels)
		return class("UIPadding") { PaddingLeft = side, PaddingTop = side, PaddingRight = side, PaddingBottom = side }
	end
	local function find(name) return stage:FindFirstChild(name, true) end
	local function settle() for _ = 1, 3 do task.wait() end end
`;

/** One simulated Studio for a test file, with an empty 400x500 widget to build in. */
export function useScene() {
	const scene = {
		studio: undefined as unknown as Studio,
		run: (code: string, input?: unknown) => scene.studio.inPlugin(VOCABULARY + code, input),
		/** Replaces the widget's contents with these instances, and waits for their layout. */
		show: (children: string) =>
			scene.run(`
				widget:ClearAllChildren()
				_G.stage = Frame { Size = UDim2.fromScale(1, 1), Parent = widget, ${children} }
				settle()`),
		/** The named objects' `[x, y, width, height]`. */
		rectangles: (names: string[]) =>
			scene.run(
				`local found = {}
				for _, name in input do
					local at, size = find(name).AbsolutePosition, find(name).AbsoluteSize
					found[name] = { at.X, at.Y, size.X, size.Y }
				end
				return found`,
				names,
			),
	};
	beforeAll(async () => {
		scene.studio = await openStudio({ start: false });
		await scene.run(`
			local info = DockWidgetPluginGuiInfo.new(Enum.InitialDockState.Float, true, true, 400, 500)
			_G.widget = plugin:CreateDockWidgetPluginGuiAsync("Scene", info)`);
	});
	afterAll(() => scene.studio.close());
	return scene;
}
