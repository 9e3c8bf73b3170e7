// What code destroys only loses its parent, so that undo can bring it back. So `Destroying` does not fire.
import { RunService } from "@rbxts/services";
import { toLf } from "../../std/text";
import { readSlot, type Slot } from "../history/cell";
import type { CodeRecorder } from "../history/code-recorder";
import { jointsAt } from "../history/joints";
import { PIVOT } from "../place/properties";
import { isScript, readText } from "../place/script-text";
import { isInPlace } from "../place/services";
import { withDescendants } from "../place/walk";
import type { Lifetime } from "./lifetime";
import { limitOfCall } from "./limits";
import { onlyReads, scopeOf } from "./method-scope";
import type { OffLimits } from "./off-limits";
import { callWith, pack, type Values } from "./varargs";

/** What the calls of one run share. */
export interface CallContext {
	readonly recorder: CodeRecorder;
	readonly lifetime: Lifetime;
	readonly offLimits: OffLimits;
	/** What the developer was told cannot be taken back. Without it, nothing of that kind may happen. */
	readonly limits?: readonly string[];
	/** Stands in for Studio's selection, until the code changes that. */
	selection?: readonly Instance[];
	readonly tweens: Map<Instance, { readonly target: Instance; readonly goals: ReadonlyMap<string, unknown> }>;
}

/** The first of `values` is the receiver. `call` makes the call as the code wrote it. */
type Handler = (context: CallContext, values: Values, call: () => Values) => Values | void;

const DEBRIS_SECONDS = 10;

function instanceAt(values: Values, index: number): Instance {
	const value = values[index];
	return typeIs(value, "Instance") ? value : error(`Argument ${index} must be an Instance.`, 0);
}

function textAt(values: Values, index: number): string {
	const value = values[index];
	return typeIs(value, "string") || typeIs(value, "number")
		? tostring(value)
		: error(`Argument ${index} must be a string.`, 0);
}

/** `part:AddTag(tag)` and `CollectionService:AddTag(part, tag)` both end with the object and the tag. */
function setTag(isPresent: boolean): Handler {
	return ({ recorder }, values) => {
		const index = typeIs(values[1], "Instance") ? 1 : 0;
		recorder.set({ instance: instanceAt(values, index), kind: "tag", name: textAt(values, index + 1) }, isPresent);
	};
}

const breakJoints: Handler = ({ recorder }, values) => {
	for (const part of withDescendants(instanceAt(values, 0)))
		if (part.IsA("BasePart")) for (const joint of jointsAt(part)) recorder.destroy(joint);
};

const updateSource: Handler = ({ recorder, lifetime }, values) => {
	const target = instanceAt(values, 1);
	if (!isScript(target)) error("Argument 1 must be a script.", 0);
	const before = readText(target);
	const text = (values[2] as (old: string) => string | undefined)(before);
	if (text === undefined) return;
	const outcome = recorder.updateText(target, before, toLf(text));
	const finish = () => {
		while (outcome() === undefined) task.wait();
	};
	lifetime.onEnd(finish);
	finish();
	const written = outcome()!;
	if (!written.ok) error(written.error, 0);
};

/** For methods that start what could not be ended or recorded. */
const refuse: Handler = ({ offLimits }, values) =>
	offLimits.refuse(`start something on ${instanceAt(values, 0).ClassName} that would outlive it`);

const ignore: Handler = () => {};

const changeSelection: Handler = (context, _values, call) => {
	context.selection = undefined;
	return call();
};

/** Each row has a class, the names of some of its methods, and what to do for them. The first row that fits is used. */
const HANDLERS: readonly (readonly [keyof Instances, string, Handler])[] = [
	[
		"Selection",
		"Get",
		({ selection }, _values, call) => (selection === undefined ? call() : pack(selection.filter(isInPlace))),
	],
	["Selection", "Set Add Remove", changeSelection],
	["Instance", "Destroy", ({ recorder }, values) => recorder.destroy(instanceAt(values, 0))],
	["Instance", "Remove", ({ recorder }, values) => recorder.setParent(instanceAt(values, 0), undefined)],
	[
		"Instance",
		"ClearAllChildren",
		({ recorder }, values) => {
			for (const child of instanceAt(values, 0).GetChildren()) if (!child.IsA("Terrain")) recorder.destroy(child);
		},
	],
	[
		"Instance",
		"SetAttribute",
		({ recorder }, values) =>
			recorder.set({ instance: instanceAt(values, 0), kind: "attribute", name: textAt(values, 1) }, values[2]),
	],
	["Instance", "AddTag", setTag(true)],
	["Instance", "RemoveTag", setTag(false)],
	[
		"PVInstance",
		"PivotTo",
		({ recorder }, values) =>
			recorder.set({ instance: instanceAt(values, 0), kind: "property", name: PIVOT }, values[1]),
	],
	["PVInstance", "BreakJoints", breakJoints],
	["ScriptEditorService", "UpdateSourceAsync", updateSource],
	[
		"Debris",
		"AddItem",
		({ recorder, lifetime }, values) => {
			const item = instanceAt(values, 1);
			// The lifetime is only a maximum, so an item that is still waiting goes when the run ends.
			const timer = task.delay(
				(values[2] as number | undefined) ?? DEBRIS_SECONDS,
				lifetime.reporting(() => recorder.destroy(item)),
			);
			lifetime.onEnd(() => {
				if (coroutine.status(timer) === "dead") return;
				task.cancel(timer);
				recorder.destroy(item);
			});
		},
	],
	[
		"RunService",
		"BindToRenderStep",
		({ lifetime }, values) => {
			const name = textAt(values, 1);
			RunService.BindToRenderStep(name, values[2] as number, lifetime.handler(values[3] as Callback));
			lifetime.onEnd(() => pcall(() => RunService.UnbindFromRenderStep(name)));
		},
	],
	[
		"TweenService",
		"Create",
		({ tweens }, values, call) => {
			const results = call();
			tweens.set(results[0] as Instance, {
				target: instanceAt(values, 1),
				goals: table.clone(values[3] as Map<string, unknown>),
			});
			return results;
		},
	],
	[
		"Tween",
		"Play",
		({ recorder, lifetime, tweens }, values, call) => {
			const tween = values[0] as Tween;
			const planned = tweens.get(tween);
			// The engine's own writes could not be recorded, so the goals are set first and the tween only keeps time.
			lifetime.onEnd(() => tween.Cancel());
			planned?.goals.forEach((value, name) => {
				const slot: Slot = { instance: planned.target, kind: "property", name };
				const start = readSlot(slot);
				recorder.set(slot, value);
				if (tween.TweenInfo.Reverses) lifetime.onEnd(() => recorder.set(slot, start));
			});
			return call();
		},
	],
	[
		"Sound",
		"Play Resume",
		({ lifetime }, values, call) => {
			lifetime.onEnd(() => (values[0] as Sound).Stop());
			return call();
		},
	],
	// The run is already one step of Studio's undo history. A second recording is declined, as Studio would decline it.
	["ChangeHistoryService", "SetWaypoint FinishRecording", ignore],
	["ChangeHistoryService", "TryBeginRecording", () => pack(undefined)],
	[
		"ChangeHistoryService",
		"Undo Redo ResetWaypoints SetEnabled",
		({ offLimits }) => offLimits.refuse("change Studio's undo history"),
	],
	["GuiObject", "TweenPosition TweenSize TweenSizeAndPosition", refuse],
	["RunService", "Run BindToSimulation BindToAnimation", refuse],
	["DataModel", "BindToClose", refuse],
	["HttpService", "CreateWebStreamClient", refuse],
	["TestService", "Run RunAsync", refuse],
	["StudioTestService", "ExecutePlayModeAsync ExecuteRunModeAsync ExecuteMultiplayerTestAsync", refuse],
	["ContextActionService", "BindAction BindActionAtPriority", refuse],
	[
		"ScriptEditorService",
		"RegisterAutocompleteCallback RegisterScriptAnalysisCallback DeregisterAutocompleteCallback DeregisterScriptAnalysisCallback",
		refuse,
	],
	[
		"ScriptDocument",
		"EditTextAsync MultiEditTextAsync",
		({ offLimits }) => offLimits.refuse("edit an open document", " Use UpdateSourceAsync."),
	],
];

const HANDLERS_OF_METHOD = new Map<string, { className: keyof Instances; handler: Handler }[]>();
for (const [className, methods, handler] of HANDLERS) {
	for (const method of methods.split(" "))
		HANDLERS_OF_METHOD.set(method, [...(HANDLERS_OF_METHOD.get(method) ?? []), { className, handler }]);
}

function checkLimit({ limits, offLimits, recorder }: CallContext, receiver: Instance, method: string): void {
	const sentence = limitOfCall(receiver, method);
	if (sentence === undefined) return;
	if (limits?.includes(sentence) === true) return recorder.note(sentence);
	const call = `${receiver.ClassName}:${method}`;
	const advice = ` To have the developer asked, name ${call} in the code itself. A comment will do.`;
	offLimits.refuse(`call ${call} without saying first that it cannot be undone`, limits === undefined ? "" : advice);
}

/** Calls a method of an Instance for the code, and records what it changes. Yields if the method does. */
export function callMethod(context: CallContext, name: string, method: Callback, values: Values): Values | void {
	const receiver = values[0];
	if (!typeIs(receiver, "Instance")) error(`Expected ':' not '.' calling member function ${name}`, 0);
	for (const index of $range(0, values.n - 1)) {
		const value = values[index];
		context.offLimits.check(value);
		if (typeIs(value, "function")) values[index] = context.lifetime.callback(value);
	}
	// Many methods have an old spelling with a small first letter.
	const modern = name.sub(1, 1).upper() + name.sub(2);
	const call = () => callWith(method, values);
	const row = HANDLERS_OF_METHOD.get(modern)?.find(({ className }) => receiver.IsA(className));
	if (row !== undefined) return row.handler(context, values, call);
	checkLimit(context, receiver, modern);
	if (onlyReads(receiver, modern) || name === "children") return call();
	const record = context.recorder.watchObjects(scopeOf(receiver, values));
	try {
		return call();
	} finally {
		record();
	}
}
