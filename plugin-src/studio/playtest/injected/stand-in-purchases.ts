// Roblox's side of a test's purchases, on the server: who owns what, which prompts are open, and the receipts.
import type { Ownership, Receipt } from "../report";
import { waitUntil } from "./wait";

/** A handler may wait for a save, or for ever. */
const HANDLER_SECONDS = 20;
export const PRICE = 100;

export type Goods = "pass" | "product" | "asset" | "bundle";

export interface Prompt {
	readonly kind: Goods;
	readonly id: number;
}

/** What a game's handler made of a receipt. */
export type Decision = "granted" | "pending" | "unhandled";

type Handler = (info: object) => unknown;

export class Purchases {
	public isUsed = false;
	public processReceipt?: Handler;
	/** Those of `BindReceiptHandler`, which come first. */
	public readonly bound = new Set<{ readonly handler: Handler; readonly products?: readonly number[] }>();
	public readonly prompts = new Map<Player, Prompt>();

	/** Players go by their number in the test, since their UserIds may differ from one visit to the next. */
	public constructor(
		public readonly owned: Ownership[],
		public readonly receipts: Receipt[],
		private readonly players: readonly Player[],
		private readonly announce: (player: Player, prompt: Prompt, wasBought: boolean) => void,
	) {}

	public owns(userId: number, kind: Goods, id: number): boolean {
		this.isUsed = true;
		return this.owned.some(
			(each) => this.players[each.player]?.UserId === userId && each.kind === kind && (each.id ?? id) === id,
		);
	}

	/** With no id, every one of its kind. */
	public give(player: Player, kind: Goods, id?: number): void {
		this.isUsed = true;
		this.owned.push({ player: this.players.indexOf(player), kind, id });
	}

	public open(player: Player, prompt: Prompt): void {
		this.isUsed = true;
		this.prompts.set(player, prompt);
	}

	/** Closes a player's prompt. Buying a product gives a receipt, which has yet to be delivered. */
	public answer(player: Player, buys: boolean): Receipt | undefined {
		const prompt = this.prompts.get(player)!;
		const { kind, id } = prompt;
		this.prompts.delete(player);
		const isBought = buys && (kind === "product" || !this.owns(player.UserId, kind, id));
		if (isBought && kind !== "product") this.give(player, kind, id);
		this.announce(player, prompt, isBought);
		return isBought && kind === "product" ? this.sell(player, id) : undefined;
	}

	public sell(player: Player, productId: number): Receipt {
		this.isUsed = true;
		const purchaseId = game.GetService("HttpService").GenerateGUID(false).gsub("-", "")[0].lower();
		const receipt = { player: this.players.indexOf(player), productId, purchaseId, isGranted: false };
		this.receipts.push(receipt);
		return receipt;
	}

	/** Calls the game's handler, and waits for its answer. What it throws is an error of the game's. */
	public deliver(receipt: Receipt): Decision {
		const { productId } = receipt;
		const all = [...this.bound];
		const binding =
			all.find(({ products }) => products?.includes(productId)) ?? all.find(({ products }) => products === undefined);
		const handler = binding?.handler ?? this.processReceipt;
		this.isUsed = true;
		if (handler === undefined) return "unhandled";
		const info = {
			PurchaseId: receipt.purchaseId,
			PlayerId: this.players[receipt.player].UserId,
			ProductId: productId,
			PlaceIdWherePurchased: game.PlaceId,
			CurrencySpent: PRICE,
			CurrencyType: Enum.CurrencyType.Robux,
			ProductPurchaseChannel: Enum.ProductPurchaseChannel.InExperience,
			ReceiptType: binding && Enum.ReceiptType.DeveloperProduct,
		};
		const granted =
			binding === undefined ? Enum.ProductPurchaseDecision.PurchaseGranted : Enum.ReceiptDecision.Processed;
		let decision: Decision = "pending";
		const thread = task.spawn(() => {
			if (handler(info) === granted) [decision, receipt.isGranted] = ["granted", true];
		});
		waitUntil(() => coroutine.status(thread) === "dead", HANDLER_SECONDS);
		return decision;
	}

	/** As Roblox does when a player joins, or makes a new purchase. */
	public deliverPending(player: Player, latest?: Receipt): void {
		const number = this.players.indexOf(player);
		for (const receipt of this.receipts)
			if (receipt.player === number && !receipt.isGranted && receipt !== latest)
				task.spawn(() => this.deliver(receipt));
	}
}
