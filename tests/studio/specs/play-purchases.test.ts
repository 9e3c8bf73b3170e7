import { afterEach, beforeEach, expect, test } from "vitest";
import { useStudio } from "./use-studio";

const studio = useStudio(() => ({ holdPlay: true }));
beforeEach(() => studio.startPlay());
afterEach(async () => {
	await studio.stopPlay();
	expect(await studio.errors()).toEqual([]);
});

const PRELUDE = `local market, stores = game:GetService("MarketplaceService"), game:GetService("DataStoreService")\n`;
const server = (code: string) => studio.onServer(PRELUDE + code);

async function outcomeOf(productId: number): Promise<string | undefined> {
	await studio.sendReceipt(productId, "receipt");
	await studio.playFor(0.1);
	return (await studio.receipts()).at(-1)?.outcome;
}

test("a pass is owned from the start, or once its prompt is accepted", async () => {
	await studio.configure({ ownedPasses: [{ userId: 1, passId: 7 }], acceptsPurchases: true });
	const owned = await server(`local function owns(user, pass) return market:UserOwnsGamePassAsync(user, pass) end
		local before = { owns(1, 7), owns(2, 7), owns(1, 8) }
		market:PromptGamePassPurchase(game.Players.Player1, 8)
		return { before, select(3, market.PromptGamePassPurchaseFinished:Wait()), owns(1, 8) }`);
	expect(owned).toEqual([[true, false, false], true, true]);
});

test("a receipt waits for ProcessReceipt, and is acknowledged if there is none", async () => {
	expect(await outcomeOf(1)).toBe("granted");
	await server(`market.ProcessReceipt = function(info)
		assert(info.PlayerId == 1 and info.PurchaseId == "receipt" and info.ProductId == 1, "Unknown product")
		task.wait(1)
		return Enum.ProductPurchaseDecision.PurchaseGranted
	end`);
	expect([await outcomeOf(1), await outcomeOf(2)]).toEqual(["waiting", "unresolved"]);
	await studio.playFor(1);
	expect((await studio.receipts())[1]?.outcome).toBe("granted");
	expect((await studio.playOutput())[0]?.message).toContain("Unknown product");
});

test("a receipt goes to its product's handler, then the catch-all, then ProcessReceipt", async () => {
	const bind = (decision: string, filter = "nil") =>
		server(`_G.bound = market:BindReceiptHandler(Enum.ReceiptType.DeveloperProduct, function()
			return Enum.ReceiptDecision.${decision}
		end, ${filter})`);
	await server("market.ProcessReceipt = function() return Enum.ProductPurchaseDecision.PurchaseGranted end");
	await bind("Processed", "{ 1 }");
	await bind("NotProcessedYet");
	await expect(bind("Processed", "{ 1 }")).rejects.toThrow("already registered");
	expect([await outcomeOf(1), await outcomeOf(2)]).toEqual(["granted", "unresolved"]);
	await server("_G.bound:Disconnect()");
	expect(await outcomeOf(2)).toBe("granted");
});

test("data stores can fail for a while, be slow, and be emptied", async () => {
	const add = (name: string) => server(`return stores:GetDataStore("${name}"):IncrementAsync("key")`);
	await studio.configure({ failingDataStores: ["A"] });
	await expect(add("A")).rejects.toThrow("502");
	expect(await add("B")).toBe(1);
	await studio.configure({ failingDataStores: true });
	await expect(add("B")).rejects.toThrow("502");
	await studio.configure({ failingDataStores: undefined, dataStoreSeconds: 2 });
	expect(await add("B")).toBe(2);
	const seconds = await server(`local began = time() stores:GetDataStore("B"):GetAsync("key") return time() - began`);
	expect(seconds).toBeCloseTo(2, 1);
	await studio.clearDataStores();
	expect(await add("B")).toBe(1);
});
