import type { Connection } from "./connect";

/** A line of a playtest's output, under the side that wrote it. */
export interface PlayLine {
	side: "server" | "client";
	/** In a multiplayer test, whose client it was, such as "Player2". */
	player?: string;
	type: "output" | "info" | "warning" | "error";
	message: string;
}

/** A change that a playtest made to a data store. A removal has no `value`. */
export interface DataStoreWrite {
	store: string;
	scope: string;
	ordered: boolean;
	key: string;
	value?: unknown;
}

export interface PurchasePrompt {
	kind: "product" | "gamePass" | "asset" | "bundle";
	id: number;
	player: string;
}

/** One delivery of a developer product's receipt. */
export interface Receipt {
	purchaseId: string;
	/** It is `waiting` until its handler returns. One that throws leaves it `unresolved`. */
	outcome: "waiting" | "granted" | "unresolved";
}

const WAIT_SECONDS = 60;

/**
 * What a player does. Each call waits long enough for a remote to get there and back. `click`, `touch`, `trigger` and
 * `useTool` only fire the events, where a scenario uses real input.
 */
function drivePlayer(call: Connection["call"], player: number) {
	return {
		/** The visible text of the player's ScreenGuis. */
		text: () => call<string[]>("playerText", { player }),
		/** Clicks the first visible button whose text starts with `label`. */
		click: (label: string) => call("playerClick", { player, label }),
		/** Steps onto a part, and off it. */
		touch: (path: string) => call("playerTouch", { player, path }),
		/** Uses the ProximityPrompt or ClickDetector at `path`, or the first one inside it. */
		trigger: (path: string) => call("playerTrigger", { player, path }),
		/** Presses and releases a key, named as in `Enum.KeyCode`. */
		pressKey: (key: string) => call("playerPressKey", { player, key }),
		/** Equips the tool with this name, and clicks with it. */
		useTool: (name: string) => call("playerUseTool", { player, name }),
	};
}

/** The driver's part for playtests. A `path` is a dot path from `game`, such as "Workspace.Door". */
export function drivePlay(call: Connection["call"]) {
	return {
		/**
		 * The user's Play, Run for a test with no player, or a multiplayer test with that number of players. Waits until
		 * the scripts have started and every player has spawned.
		 */
		startPlay: (mode: "play" | "run" | number = "play") =>
			call(
				"startPlay",
				typeof mode === "number" ? { mode: "multiplayer", players: mode } : { mode, players: mode === "play" ? 1 : 0 },
			),
		/** The user's Stop, whoever began the test. Waits until Studio is editing again. */
		stopPlay: () => call("stopPlay"),
		/** Waits until a test, such as one that the plugin begins, is as far as `startPlay` would take it. Set `holdPlay` first, or it may be over by then. */
		waitForPlay: (seconds = WAIT_SECONDS) => call("waitForPlay", { seconds }),
		/** Lets this much of the game's time pass at full speed, or less if the test ends. */
		playFor: (seconds: number) => call("playFor", { seconds }),
		isPlaying: () => call<boolean>("isPlaying"),
		/** Runs code as a server script of the game, with `input` as a global, and gives its first result. */
		onServer: <Result = unknown>(code: string, input?: unknown) =>
			call<Result>("inPlay", { side: "server", code, input }),
		/** Runs code likewise on a client: by default Player1's. */
		onClient: <Result = unknown>(code: string, input?: unknown, player = 1) =>
			call<Result>("inPlay", { side: "client", code, input, player }),
		/** The output of the running test, or else of the last one. */
		playOutput: () => call<PlayLine[]>("playOutput"),
		/** What that test wrote to data stores, in order. */
		dataStoreWrites: () => call<DataStoreWrite[]>("dataStoreWrites"),
		/** The purchase prompts that its players were shown. */
		purchasePrompts: () => call<PurchasePrompt[]>("purchasePrompts"),
		/** Empties every data store. */
		clearDataStores: () => call("clearDataStores"),
		/** Hands the server a receipt for a player's purchase, and does not wait. Nothing is delivered again by itself. */
		sendReceipt: (productId: number, purchaseId: string, player = 1) =>
			call("sendReceipt", { productId, purchaseId, player }),
		/** The receipts that the running or last test was sent, in order. */
		receipts: () => call<Receipt[]>("receipts"),
		/** The keys and buttons that `VirtualInput` holds down, or held when the last test ended, such as "Player1: W". */
		heldInput: () => call<string[]>("heldInput"),
		/** What Player1 does. */
		player: drivePlayer(call, 1),
		/** What the player with this number does. */
		playerAt: (player: number) => drivePlayer(call, player),
	};
}
