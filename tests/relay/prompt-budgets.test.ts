import { expect, test } from "vitest";
import { startPair } from "../support/provider-relay.ts";

test("a prompt that would fill a newly chosen model's window is sized again, and other models keep their budget", async () => {
	const { run, status } = await startPair("lmstudio", { account: { windowTokens: 4096, models: ["large", "small"] } });
	const request = { model: "small", messages: [{ role: "user", content: "word ".repeat(2400) } as const] };
	const { end, sent } = await run(["Yes."], request);
	expect([sent, end.outcome, end.promptTokens]).toEqual([[], "failed", 2730]);
	expect(await status()).toMatchObject({
		promptTokens: 6000,
		budgets: { usual: 6000, learned: [{ model: "small", promptTokens: 2730 }] },
	});
});
