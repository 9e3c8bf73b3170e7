// MarketplaceService as a game's scripts get it in a test, on either side. What is not about a pass, a product, an
// asset or a bundle is left to the real service.
import { standInFor, standInPages } from "./stand-in-object";
import { PRICE, type Goods, type Prompt, type Purchases } from "./stand-in-purchases";

const EVENTS: Readonly<Record<Goods, string>> = {
	pass: "PromptGamePassPurchaseFinished",
	product: "PromptProductPurchaseFinished",
	asset: "PromptPurchaseFinished",
	bundle: "PromptBundlePurchaseFinished",
};

/** How the service reaches `Purchases`: directly on the server, and over a remote from a client. */
export interface PurchaseLink {
	readonly open: (player: Player, prompt: Prompt) => void;
	readonly owns: (userId: number, kind: Goods, id: number) => boolean;
	/** Only the server has receipts. */
	readonly purchases?: Purchases;
}

export interface Marketplace {
	readonly service: object;
	/** Fires the event for a prompt that has closed. */
	readonly announce: (player: Player, prompt: Prompt, wasBought: boolean) => void;
}

function toId(given: unknown): number {
	return tonumber(given) ?? error(`Unable to cast ${typeOf(given)} to int64`, 0);
}

function toPlayer(given: unknown): Player {
	return typeIs(given, "Instance") && given.IsA("Player") ? given : error(`Expected a Player, got ${typeOf(given)}`, 0);
}

export function createMarketplace({ open, owns, purchases }: PurchaseLink): Marketplace {
	const real = game.GetService("MarketplaceService");
	const events = new Map<Goods, BindableEvent>();
	const signals: Record<string, unknown> = {};
	for (const [kind, name] of pairs(EVENTS)) {
		events.set(kind, new Instance("BindableEvent"));
		signals[name] = events.get(kind)!.Event;
	}
	const prompt = (kind: Goods) => (player: unknown, id: unknown) => open(toPlayer(player), { kind, id: toId(id) });
	const ownedBy = (kind: Goods) => (player: unknown, id: unknown) => owns(toPlayer(player).UserId, kind, toId(id));
	/** A pass or a product may not exist yet, so the real service is asked only about other things. */
	const describe = (id: unknown, kind: Enum.InfoType = Enum.InfoType.Asset) => {
		if (kind !== Enum.InfoType.GamePass && kind !== Enum.InfoType.Product)
			return real.GetProductInfoAsync(toId(id), kind as never);
		task.wait();
		const about = { Description: "", IsForSale: true, IconImageAssetId: 0, TargetId: toId(id), ProductId: toId(id) };
		return { ...about, Name: `Test ${kind.Name}`, PriceInRobux: PRICE, UserBasePriceInRobux: PRICE };
	};
	const onServer = (name: string) => purchases ?? error(`${name} can only be used on the server`, 0);

	const service = standInFor(
		"MarketplaceService",
		{
			PromptGamePassPurchase: prompt("pass"),
			PromptProductPurchase: prompt("product"),
			PromptPurchase: prompt("asset"),
			PromptBundlePurchase: prompt("bundle"),
			UserOwnsGamePassAsync: (userId: unknown, id: unknown) => owns(toId(userId), "pass", toId(id)),
			PlayerOwnsAsset: ownedBy("asset"),
			PlayerOwnsAssetAsync: ownedBy("asset"),
			PlayerOwnsBundle: ownedBy("bundle"),
			PlayerOwnsBundleAsync: ownedBy("bundle"),
			GetProductInfo: describe,
			GetProductInfoAsync: describe,
			GetDeveloperProductsAsync: () => standInPages("StandardPages", [], 1, () => task.wait()),
			BindReceiptHandler: (kind: Enum.ReceiptType, handler: (info: object) => unknown, products?: number[]) => {
				const [{ bound }, binding] = [onServer("BindReceiptHandler"), { handler, products }];
				if (kind === Enum.ReceiptType.DeveloperProduct) bound.add(binding);
				return standInFor("RBXScriptConnection", { Disconnect: () => bound.delete(binding) });
			},
		},
		signals,
		real,
	);
	(getmetatable(service) as LuaMetatable<object>).__newindex = (_, key, value) => {
		if (key === "ProcessReceipt") onServer(key).processReceipt = value as Callback;
		else (real as unknown as Record<string, unknown>)[key as string] = value;
	};
	return {
		service,
		announce: (player, { kind, id }, wasBought) =>
			events.get(kind)!.Fire(kind === "product" ? player.UserId : player, id, wasBought),
	};
}
