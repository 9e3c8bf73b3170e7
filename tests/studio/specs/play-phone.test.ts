import { beforeAll, expect, test } from "vitest";
import { useInputScene } from "./input-scene";

const { client, studio } = useInputScene();

beforeAll(async () => {
	await studio.stopPlay();
	await studio.configure({ screen: { width: 667, height: 375 }, touch: true });
	await studio.startPlay();
});

test("a client's screen has the size that is set", async () => {
	const got = await client(`local middle = pixel(camera.CFrame * V3(0, 0, -10))
		return { rectangle(screen {}), camera.ViewportSize.X, player:GetMouse().ViewSizeY, math.floor(middle.X) }`);
	expect(got).toEqual([[0, 0, 667, 317], 667, 375, 333]);
});

test("a touch device has no keyboard or mouse, and a press is a touch", async () => {
	const got = await client(`note(service.TouchEnabled, service.KeyboardEnabled, service.MouseEnabled)
		note(service.PreferredInput)
		local button = new "TextButton" { Name = "Go", Size = px(80, 80) }
		screen { button }
		on(button.InputBegan, function(input) note(input.UserInputType) end)
		listen(button, "Activated")
		click(centre(button))
		return heard()`);
	expect(got).toEqual(["true false false", "Touch", "Touch", "Go Activated"]);
});

test("a bound action has a button until it is unbound", async () => {
	const got = await client(`local actions = game:GetService("ContextActionService")
		actions:BindAction("Wave", function(name, phase) note(name, phase) end, true, Enum.KeyCode.G)
		local button = actions:GetButton("Wave")
		click(centre(button))
		actions:UnbindAction("Wave")
		note(button.Parent == nil)
		return heard()`);
	expect(got).toEqual(["Wave Begin", "Wave End", "true"]);
});
