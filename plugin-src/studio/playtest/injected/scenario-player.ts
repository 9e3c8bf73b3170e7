// What `test.player` gives. It runs on the server, and has the player's client do the acting.
import type { Clients } from "./clients";
import { describe, listed, nameOf } from "./describe";
import { countOf, pack, unpacked, type Packed, type Variadic } from "./packing";
import { above, ARMS_LENGTH_STUDS, DROP_STUDS, isBuried, put, spotAt, streamIn } from "./placing";
import { namesInGui, refuse, strict, toKey, toPlace, toPlayer, toSeconds, toText } from "./scenario-arguments";
import type { ClientActs } from "./scenario-client";
import type { ScenarioRun } from "./scenario-run";
import { deliver } from "./scenario-stand-ins";
import { blameGame, blameStudio, ON_A_PART } from "./setback";
import { bodyOf, boxOf, gapToBody, pointBox, type Place } from "./shapes";
import type { Purchases } from "./stand-in-purchases";
import { Listener, waitFor, waitUntil } from "./wait";

/** Longer than any one act, so that only a client which has stopped answering meets it. */
const ANSWER_SECONDS = 150;
const APPEAR_SECONDS = 5;
const EFFECT_SECONDS = 2;
/** After an act, so that what it sets off has begun before anything is expected of it. */
const SETTLE_SECONDS = 0.15;
const LANDING_SECONDS = 0.4;
const GONE = "That player is no longer in the game.";

export function createPlayer(
	player: Player,
	who: string,
	run: ScenarioRun,
	clients: Clients,
	purchases: Purchases,
): object {
	/** An act that ends in a kick has been done. The kick is judged on its own. */
	function call<Name extends keyof ClientActs>(name: Name, argument?: Parameters<ClientActs[Name]>[0]) {
		const answer = clients.call(player, name, argument, ANSWER_SECONDS);
		if (answer === undefined && !clients.hasGone(player)) blameStudio(`${who}'s client stopped answering.`);
		if (answer?.setback !== undefined) error(answer.setback);
		return answer?.value as ReturnType<ClientActs[Name]> | undefined;
	}

	function act<T>(step: string, perform: () => T): T {
		return run.act(`${who} ${step}`, () => {
			if (clients.hasGone(player)) blameGame(GONE);
			const result = perform();
			task.wait(SETTLE_SECONDS);
			call("ping");
			return result;
		});
	}

	const respawnSeconds = () => game.GetService("Players").RespawnTime + APPEAR_SECONDS;
	const body = () =>
		waitFor(() => bodyOf(player), respawnSeconds()) ?? blameGame("The player has no living character.");
	/** A player who has gone sees nothing, which must not pass for not seeing something. */
	const read = (wanted?: string) => run.guard(`${who} reads the screen`, () => call("read", wanted) ?? blameGame(GONE));
	const whatIsSeen = () => `The player sees: ${listed(read().map(describe))}.`;

	function walkTo({ box, target }: Place, isStraight: boolean): string | undefined {
		body();
		streamIn(player, box.frame.Position);
		run.waitForOthers();
		const within = target?.FindFirstChildOfClass("Humanoid") && ARMS_LENGTH_STUDS;
		return call("walk", { box, target, within, isStraight });
	}

	/** The prompt or detector that a target is, or holds. */
	function fittingIn<Kind extends "ProximityPrompt" | "ClickDetector">(target: Instance, kind: Kind): Instances[Kind] {
		const find = () => {
			const all = [target, ...target.GetDescendants()].filter((each) => each.IsA(kind));
			return all.find((each) => each.IsA("ProximityPrompt") && each.Enabled) ?? (all[0] as Instance | undefined);
		};
		const fitting = waitFor(find, APPEAR_SECONDS) ?? blameGame(`It has no ${kind}.`);
		if (!fitting.IsDescendantOf(game.Workspace)) blameGame("It is not in Workspace.");
		body();
		streamIn(player, toPlace(fitting).box.frame.Position);
		return fitting as Instances[Kind];
	}

	/** Acts, and returns whether the server heard of it. Of players who act together, one may come too late. */
	function isHeard(signal: RBXScriptSignal<(by: Player) => void>, perform: () => void): boolean {
		const listener = new Listener().listen(signal, (by) => by === player);
		const isRace = run.waitForOthers();
		perform();
		return listener.close(EFFECT_SECONDS) || isRace || clients.hasGone(player);
	}

	function clickAt(point: Vector2 | undefined): void {
		task.wait(SETTLE_SECONDS);
		run.waitForOthers();
		call("click", point);
	}

	function toControl(given: unknown, wanted: string): string {
		return typeIs(given, "Instance") ? (namesInGui(given)?.join(".") ?? refuse(wanted, given)) : toText(given, wanted);
	}

	function answerPrompt(buys: boolean) {
		if (waitFor(() => purchases.prompts.get(player), APPEAR_SECONDS) === undefined)
			blameGame("The game has shown this player no purchase prompt.");
		run.waitForOthers();
		return purchases.answer(player, buys);
	}

	const acts = {
		walkTo: (given: unknown) => {
			const place = toPlace(given);
			act(`walks to ${nameOf(place.target ?? given)}`, () => {
				const obstacle = walkTo(place, false);
				if (obstacle !== undefined) blameGame(obstacle);
			});
		},
		tryWalkTo: (given: unknown) => {
			const place = toPlace(given);
			return act(`tries to walk to ${nameOf(place.target ?? given)}`, () => walkTo(place, true) === undefined);
		},
		teleport: (given: unknown) => {
			const place = toPlace(given);
			act(`teleports to ${nameOf(place.target ?? given)}`, () => {
				const moved = body();
				put(player, moved, spotAt(place, moved));
				task.wait(LANDING_SECONDS);
			});
		},
		touch: (given: unknown) => {
			const target = toPlace(given).target ?? refuse("a part or model", given);
			act(`touches ${nameOf(target)}`, () => {
				const parts = [target, ...target.GetDescendants()].filter(
					(each): each is BasePart => each.IsA("BasePart") && each.CanTouch,
				);
				// The engine marks the parts that a script listens to.
				const part =
					parts.find((each) => each.FindFirstChildOfClass("TouchTransmitter") !== undefined) ??
					parts[0] ??
					blameGame("It has CanTouch off.");
				const [toucher, place] = [body(), toPlace(part)];
				// To touch it again, the player has to get off it first.
				if (!part.CanCollide && gapToBody(place.box, toucher) < DROP_STUDS) {
					put(player, toucher, above(place, toucher));
					task.wait(SETTLE_SECONDS);
				}
				const touched = new Listener();
				for (const each of parts) touched.listen(each.Touched, (other) => other.IsDescendantOf(toucher.character));
				const isRace = run.waitForOthers();
				put(player, toucher, spotAt(place, toucher));
				waitUntil(() => touched.hasHeard, LANDING_SECONDS);
				// By the reference, only physical movement touches, and being put into a part is none.
				const aside = pointBox(toucher.root.CFrame.mul(new Vector3(0, 0, -ARMS_LENGTH_STUDS)));
				for (const goal of [{ box: aside }, place])
					if (!touched.hasHeard && part.IsDescendantOf(game.Workspace)) call("walk", { ...goal, isStraight: true });
				if (!touched.close(EFFECT_SECONDS) && !isRace && part.IsDescendantOf(game.Workspace) && part.CanTouch) {
					if (isBuried(place)) blameGame("It is buried in the terrain.");
					blameStudio(`The player was put on ${nameOf(part)}, but the engine reported no touch.`);
				}
				task.wait(LANDING_SECONDS);
			});
		},
		trigger: (given: unknown) => {
			const target = typeIs(given, "Instance") ? given : refuse("a ProximityPrompt, or what holds one", given);
			act(`uses the prompt on ${nameOf(target)}`, () => {
				const prompt = fittingIn(target, "ProximityPrompt");
				call("aimAtPrompt", prompt);
				if (!isHeard(prompt.Triggered, () => call("trigger", prompt)))
					blameGame(`The prompt showed and its key was held, but it did not trigger.`);
			});
		},
		click: (given: unknown, beside?: unknown) => {
			if (!typeIs(given, "Instance") || namesInGui(given) !== undefined) {
				const text = toControl(given, "a button's text or path, or an object with a ClickDetector");
				const near = beside === undefined ? undefined : toText(beside, "the text beside the button");
				const step = `clicks ${describe(text)}${near === undefined ? "" : ` beside ${describe(near)}`}`;
				return act(step, () => clickAt(call("aimAtButton", { text, near })));
			}
			act(`clicks ${nameOf(given)}`, () => {
				if (given.IsA("GuiObject")) blameStudio(ON_A_PART);
				const detector = fittingIn(given, "ClickDetector");
				const point = call("aimAtDetector", detector);
				task.wait(SETTLE_SECONDS);
				if (!isHeard(detector.MouseClick, () => call("click", point)))
					blameStudio(`The player clicked on ${nameOf(detector)}, but the engine did not tell its ClickDetector.`);
			});
		},
		type: (box: unknown, given: unknown) => {
			const [wanted, text] = [toControl(box, "a text box"), given === "" ? "" : toText(given, "the text to type")];
			act(`types ${describe(text)} into ${describe(wanted)}`, () => call("write", { wanted, text }));
		},
		press: (given: unknown, duration?: unknown) => {
			const [key, seconds] = [toKey(given), toSeconds(duration)];
			act(`presses ${key.Name}`, () => {
				run.waitForOthers();
				call("press", { key, seconds });
			});
		},
		hold: (given: unknown) => {
			const key = toKey(given);
			act(`holds ${key.Name}`, () => call("hold", key));
		},
		release: (given: unknown) => {
			const key = toKey(given);
			act(`lets go of ${key.Name}`, () => call("release", key));
		},
		useTool: (tool: unknown, given?: unknown) => {
			const name = typeIs(tool, "Instance") ? tool.Name : toText(tool, "a tool's name");
			const place = given === undefined ? undefined : toPlace(given);
			act(`uses ${describe(name)}${place === undefined ? "" : ` on ${nameOf(place.target ?? given)}`}`, () => {
				body();
				clickAt(call("aimTool", { name, box: place?.box }));
			});
		},
		die: () =>
			act("dies", () => {
				body().humanoid.Health = 0;
			}),
		respawn: () =>
			act("respawns", () => {
				const old = player.Character;
				const living = bodyOf(player);
				if (living !== undefined) living.humanoid.Health = 0;
				if (waitFor(() => (player.Character === old ? undefined : bodyOf(player)), respawnSeconds()) === undefined)
					blameGame("No new character came.");
				task.wait(LANDING_SECONDS);
			}),
		leave: () =>
			act("leaves", () => {
				clients.seeOff(player);
				run.waitForOthers();
				// A lone player cannot leave a Studio test.
				if (call("leave") === false) player.Kick();
				waitUntil(() => clients.hasGone(player), ANSWER_SECONDS);
			}),
		buy: (when?: unknown) => {
			if (when !== undefined && when !== "later") refuse('nothing, or "later"', when);
			return act("accepts the purchase prompt", () => {
				const receipt = answerPrompt(true);
				if (receipt === undefined || when === "later") return receipt;
				purchases.deliverPending(player, receipt);
				deliver(receipt, purchases);
				return receipt;
			});
		},
		decline: () =>
			act("declines the purchase prompt", () => {
				answerPrompt(false);
			}),
		fire: (remote: unknown, ...values: unknown[]) => {
			if (!typeIs(remote, "Instance") || !(remote.IsA("BaseRemoteEvent") || remote.IsA("RemoteFunction")))
				return refuse("a RemoteEvent or a RemoteFunction", remote);
			const packed = new Map(
				[...pack(values)].map(([position, value]) => [position, toPlayer(value) ?? value] as const),
			);
			const shown = new Array<string>(countOf(packed), "").map((_, index) => describe(packed.get(`${index + 1}`)));
			const results = act(`fires ${nameOf(remote)}(${shown.join(", ")})`, () => {
				run.waitForOthers();
				return call("fire", { remote, values: packed }) as Packed | undefined;
			});
			return $tuple(...unpacked(results ?? new Map()));
		},

		sees: (given: unknown, seconds?: unknown) => {
			const text = toText(given, "text");
			run.expect(`${who} sees "${text}"`, () => !read(text).isEmpty(), toSeconds(seconds), whatIsSeen);
		},
		doesNotSee: (given: unknown, seconds?: unknown) => {
			const text = toText(given, "text");
			run.expect(`${who} does not see "${text}"`, () => read(text).isEmpty(), toSeconds(seconds), whatIsSeen);
		},
		canSee: (given: unknown) => !read(toText(given, "text")).isEmpty(),
		get: (given: unknown, name?: unknown) => {
			const property = name === undefined ? undefined : toText(name, "a property or attribute");
			const inGui = typeIs(given, "Instance") ? namesInGui(given) : toText(given, "an object or path").split(".");
			const root = inGui === undefined ? (given as Instance) : undefined;
			const found = run.guard(`${who} looks at ${nameOf(given)}`, () => {
				const box = root?.IsDescendantOf(game.Workspace) === true ? boxOf(root) : undefined;
				if (box !== undefined) streamIn(player, box.frame.Position);
				return call("get", { root, names: inGui ?? [], property }) ?? blameGame(GONE);
			});
			// Nil would let a slip in a name pass for "not visible".
			return found.lack === undefined ? found.value : error(found.lack, 0);
		},
		position: () => player.Character?.GetPivot().Position,
		wasKicked: () => clients.noticeKick(player),
	};

	const api: Record<string, unknown> = { player };
	for (const [name, perform] of pairs(acts)) {
		api[name] = (receiver: unknown, ...values: unknown[]) => {
			if (receiver !== api) error(`Call ${name} with a colon, as in me:${name}(…).`, 0);
			return (perform as Variadic)(...unpacked(pack(values)));
		};
	}
	return strict(api, "A player");
}
