import { expect, test } from "vitest";
import { openStudio } from "../../studio/driver/studio.ts";
import { fixture, readReply } from "../../support/replies.ts";
import { packSampleGame } from "../../support/sample-game.ts";
import { useActions } from "../run-actions.ts";
import { build, checkPlace, checkRequest, verdicts } from "./places.ts";

const bench = useActions();

test.each(["shop", "obby", "rounds"])("what %s.md builds has no finding", async (name) => {
	const { steps } = readReply(fixture(`replies/${name}.md`));
	expect(steps.some(({ action }) => action.source !== undefined)).toBe(true);
	for (const { action } of steps) await bench.pass(action);
	expect(await checkRequest(bench.studio)).toEqual([]);
	expect(await checkPlace(bench.studio)).toEqual([]);
});

test("what edit.md makes of its script has no finding", async () => {
	const path = "ServerScriptService.Payout";
	await build(bench.studio, { [path]: ["Script", /```luau\n([^]*?)```/.exec(fixture("replies/README.md"))![1]!] });
	await bench.pass({ type: "read_script", path });
	for (const { action } of readReply(fixture("replies/edit.md")).steps) await bench.pass(action);
	expect(await checkPlace(bench.studio)).toEqual([]);
});

test("the sample game has no finding until a module is renamed", async () => {
	const game = packSampleGame();
	const studio = await openStudio({ start: false, place: game.place });
	try {
		expect(await checkPlace(studio)).toEqual([]);
		await studio.luau('game.ReplicatedStorage.Shared.Config.Name = "Settings"');
		expect(verdicts(await checkPlace(studio))).toContain("error missing-child");
	} finally {
		await studio.close();
		game.remove();
	}
});
