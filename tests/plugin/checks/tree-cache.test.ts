import { expect, test } from "vitest";
import { shareStudio } from "../luau/shared-studio";

const { run } = shareStudio();

/** `treeOf` in a thread that yields at each pause. `resume` gives false once the thread has thrown. */
const START = `local treeOf = import("analysis/tree").treeOf
local text = string.rep("print(" .. input .. ", 1, 2)\\n", 300)
local function start()
	local parse = { pauses = 0 }
	local thread = coroutine.create(function()
		parse.tree = treeOf(text, function()
			parse.pauses += 1
			assert(coroutine.yield() ~= "stop", "Stopped.")
		end)
	end)
	function parse.resume(order) return (coroutine.resume(thread, order)) end
	function parse.finish()
		while coroutine.status(thread) ~= "dead" do assert(parse.resume()) end
		return parse.tree
	end
	return parse
end
local first, second = start(), start()
for _ = 1, 3 do
	first.resume()
	second.resume()
end
assert(first.tree == nil and second.tree == nil, "The parse was not under way.")`;

test("two threads that want one text's tree share its parse", async () => {
	const code = `${START}
	local tree = second.finish()
	return { calls = #tree:all("call"), isSame = first.finish() == tree, pausesOfFirst = first.pauses }`;
	expect(await run(code, "shared")).toEqual({ calls: 300, isSame: true, pausesOfFirst: 3 });
});

test("stopping one of them leaves the other its whole tree", async () => {
	const code = `${START}
	return { survived = first.resume("stop"), calls = #second.finish():all("call") }`;
	expect(await run(code, "stopped")).toEqual({ survived: false, calls: 300 });
});

test("an edited script keeps the trees of its last two texts, and no older one", async () => {
	const code = `local tree, target, trees = import("analysis/tree"), Instance.new("Script"), {}
	local function treeOf(version) return tree.treeOf("return " .. version, function() end) end
	for version = 1, 3 do
		target.Source = "return " .. version
		tree.parseAhead({ target })
		task.wait(0.1)
		trees[version] = treeOf(version)
	end
	return { treeOf(1) == trees[1], treeOf(2) == trees[2], treeOf(3) == trees[3] }`;
	expect(await run(code)).toEqual([false, true, true]);
});
