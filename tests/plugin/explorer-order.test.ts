import { afterAll, beforeAll, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";

let studio: Studio;
beforeAll(async () => void (studio = await openStudio({ start: false })));
afterAll(() => studio.close());

test.each([0, 1, 200, 201, 1777])("%i objects are ordered by name, and namesakes keep their order", async (count) => {
	const names = Array.from({ length: count }, (_, index) => `${index % 3 ? "part" : "Part"}${(index * 7919) % 613}`);
	const order = await studio.inPlugin<number[]>(
		`local objects, order = {}, {}
		for index, name in input do objects[index] = { Name = name, index = index - 1 } end
		for at, object in import("app/explorer/explorer-tree").byName(objects, function() end) do order[at] = object.index end
		return order`,
		names,
	);
	const key = (index: number) => names[index]!.toLowerCase();
	const expected = [...names.keys()].sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
	expect(Object.values(order)).toEqual(expected);
});
