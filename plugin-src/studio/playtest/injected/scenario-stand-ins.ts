// What a scenario can do with the stand-ins: `test.saves` and `test.purchases`.
import type { Receipt } from "../report";
import { describe } from "./describe";
import { refuse, strict, toPlayer, toSeconds, toText } from "./scenario-arguments";
import type { ScenarioRun } from "./scenario-run";
import { blameGame } from "./setback";
import type { Purchases } from "./stand-in-purchases";
import { latestOf, type Address } from "./stand-in-saves";
import type { ServerStandIns } from "./stand-in-server";
import { fromJson } from "./stand-in-values";

const UNHANDLED = "No script has set ProcessReceipt, so Roblox would take the Robux and nothing would be given.";

function toAddress(store: unknown, key: unknown, scope: unknown, isOrdered: boolean): Address {
	return {
		store: toText(store, "a data store's name"),
		key: toText(key, "a key"),
		scope: toText(scope ?? "global", "a scope"),
		isOrdered,
	};
}

function toBuyer(given: unknown): Player {
	return toPlayer(given) ?? (typeIs(given, "Instance") && given.IsA("Player") ? given : refuse("a player", given));
}

function toId(given: unknown): number {
	return typeIs(given, "number") ? given : refuse("an id", given);
}

/** With `isReadOnly`, the scenario only retraces its steps on an old save, which its set-up must not overwrite. */
export function createSaves({ saves, traffic }: ServerStandIns, isReadOnly: boolean): object {
	const setter = (isOrdered: boolean) => (store: unknown, key: unknown, value: unknown, scope?: unknown) => {
		const address = toAddress(store, key, scope, isOrdered);
		if (isReadOnly) return;
		if (value === undefined) saves.remove(address);
		else saves.write(address, value);
	};
	return strict(
		{
			get: (store: unknown, key: unknown, scope?: unknown) => {
				const [plain, ordered] = [toAddress(store, key, scope, false), toAddress(store, key, scope, true)];
				const version = latestOf(saves.find(plain)) ?? latestOf(saves.find(ordered));
				return version && fromJson(version.value!);
			},
			set: setter(false),
			setOrdered: setter(true),
			fail: (of: unknown = "all", times: unknown = math.huge) => {
				if (of !== "all" && of !== "reads" && of !== "writes") return refuse('"reads", "writes" or "all"', of);
				if (!isReadOnly) traffic.fail(of, typeIs(times, "number") ? times : refuse("a count", times));
			},
			lag: (given: unknown) => {
				const seconds = toSeconds(given) ?? refuse("seconds", given);
				if (!isReadOnly) traffic.lagSeconds = seconds;
			},
			recover: () => traffic.recover(),
		},
		"test.saves",
	);
}

/** Gives whether the game has granted it. Yields. */
export function deliver(receipt: Receipt, purchases: Purchases): boolean {
	const decision = purchases.deliver(receipt);
	return decision === "unhandled" ? blameGame(UNHANDLED) : decision === "granted";
}

export function createPurchases({ purchases }: ServerStandIns, run: ScenarioRun): object {
	return strict(
		{
			givePass: (player: unknown, id?: unknown) =>
				purchases.give(toBuyer(player), "pass", id === undefined ? undefined : toId(id)),
			receipt: (player: unknown, id: unknown) => purchases.sell(toBuyer(player), toId(id)),
			receipts: () => [...purchases.receipts],
			deliver: (given: unknown) => {
				const receipt = purchases.receipts.find((each) => each === given) ?? refuse("a receipt from me:buy()", given);
				return run.act(`Roblox delivers the receipt for product ${describe(receipt.productId)}`, () => {
					run.waitForOthers();
					return deliver(receipt, purchases);
				});
			},
		},
		"test.purchases",
	);
}

/** What the stores hold, for whoever has to explain a failure. */
export function describeSaves({ saves }: ServerStandIns): string {
	const entries = saves.all().mapFiltered((slot) => {
		const version = latestOf(slot);
		return version && `${slot.store}${slot.scope === "global" ? "" : `/${slot.scope}`}[${slot.key}] = ${version.value}`;
	});
	return `The stand-in saves hold: ${entries.isEmpty() ? "nothing" : entries.join("; ")}`;
}
