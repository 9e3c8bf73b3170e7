import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { useStudio } from "./use-studio";

const plugin = fileURLToPath(new URL("sample-plugin.rbxmx", import.meta.url));

describe("a loaded plugin", () => {
	const studio = useStudio(() => ({ plugin }));
	const withState = (code: string) => studio.inPlugin(`local state = import("state") ${code}`);

	test("lives outside the place, and only its Script sees `plugin`", async () => {
		const found = await withState("return { state.seesPlugin, plugin:IsDescendantOf(game), plugin.Name }");
		expect(found).toEqual([false, false, "user_sample-plugin.rbxmx"]);
	});

	test("gets a widget that draws as Global, and has no size until a later frame", async () => {
		const found = await withState(
			"return { state.widget.ZIndexBehavior.Name, state.firstWidth, state.widget.AbsoluteSize }",
		);
		expect(found).toEqual(["Global", 0, "400, 500"]);
		await studio.resize({ width: 900, height: 100 });
		expect(await withState("return state.widget.AbsoluteSize")).toBe("900, 450");
	});

	test("is driven through what the widget shows", async () => {
		expect(await studio.text()).toEqual([]);
		expect(await studio.prompt("hello")).toBe("idle");
		expect(await studio.output()).toContain("sent hello");
		expect(await studio.text()).toEqual(["hello", "Send"]);
	});

	test("hears Enter only from a single-line box", async () => {
		await studio.openWidget();
		await withState("state.enterPressed = false state.widget.Composer.MultiLine = true");
		await studio.type("a");
		await studio.pressEnter();
		expect(await withState("return { state.enterPressed, state.widget.Composer.Text }")).toEqual([false, "a\n"]);
		await withState("state.widget.Composer.MultiLine = false");
		await studio.pressEnter();
		expect(await withState("return state.enterPressed")).toBe(true);
	});

	test("follows the theme", async () => {
		await withState(`settings().Studio.ThemeChanged:Once(function()
			state.background = settings().Studio.Theme:GetColor(Enum.StudioStyleGuideColor.MainBackground)
		end)`);
		await studio.setTheme("light");
		expect(await withState("return state.background")).toBe("1, 1, 1");
	});

	test("measures text as taller when it has to wrap", async () => {
		const [narrow, wide] = await studio.luau<[number, number]>(`
			local function height(width)
				return game:GetService("TextService"):GetTextSize("one two", 14, "BuilderSans", Vector2.new(width, 100)).Y
			end
			return { height(30), height(300) }`);
		expect(narrow).toBe(wide * 2);
	});

	test("gets arrays back from settings with string keys, or nothing at all", async () => {
		expect(await studio.inPlugin("plugin:SetSetting('list', { 'a' }) return plugin:GetSetting('list')")).toEqual({
			1: "a",
		});
		await studio.configure({ settings: "readNil" });
		expect(await studio.inPlugin("return plugin:GetSetting('list')")).toBeUndefined();
		await studio.configure({ settings: undefined });
	});

	test("leaves only its settings, its open recording and the widget's state behind when it reloads", async () => {
		await studio.openWidget();
		await withState(
			`state.old = true plugin:SetSetting("kept", 1) game:GetService("ChangeHistoryService"):TryBeginRecording("A")`,
		);
		const before = (await studio.output()).length;
		await studio.reloadPlugin();
		await studio.luau("workspace:SetAttribute('Ping', 1) task.wait()");
		expect((await studio.output()).slice(before)).toEqual(["unloading", "ping"]);
		const code = `return { state.old == nil, plugin:GetSetting("kept"), state.widget.Enabled, game.ChangeHistoryService:IsRecordingInProgress() }`;
		expect(await withState(code)).toEqual([true, 1, true, true]);
		expect(await studio.errors()).toEqual([]);
	});
});

describe("errors() reports", () => {
	const studio = useStudio(() => ({ plugin }));
	const LABEL = "local label = Instance.new('TextLabel', import('state').widget) label.RichText = true ";

	test.each([
		["task.spawn(error, 'lost')", "lost"],
		["pcall(plugin.SetSetting, plugin, 'a.b', 1)", "the key"],
		["pcall(plugin.SetSetting, plugin, 'a', { 'b\\\\c' })", "has a backslash"],
		[`${LABEL} label.Text = string.rep('a', 16385)`, "16385 bytes"],
		[`${LABEL} label.Text = 'a < b'`, "malformed RichText"],
		[`${LABEL} label.Text = '<b>a'`, "malformed RichText"],
	])("%s", async (code, message) => {
		const before = (await studio.errors()).length;
		await studio.inPlugin(`${code} task.wait() task.wait()`);
		expect((await studio.errors()).slice(before)).toEqual([expect.stringContaining(message)]);
	});
});
