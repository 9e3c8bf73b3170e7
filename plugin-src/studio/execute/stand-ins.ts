import { attempt } from "../../std/result";
import { isScale, type Slot } from "../history/cell";
import { modernName, PIVOT } from "../place/properties";
import { isScript, readRawText } from "../place/script-text";
import { callMethod, type CallContext } from "./engine-calls";
import { createForwarding, type Forwarding } from "./forwarding";
import { callWith, variadic, type Values } from "./varargs";

type Members = Record<string, unknown>;

/** Gives what the code should index in place of a value. Most values are given back as they are. */
export type Wrap = (value: unknown, isMethodCall?: boolean) => unknown;

export interface StandIns {
	readonly wrap: Wrap;
	readonly forwarding: Forwarding;
}

const CONNECTING = new Set(["Connect", "connect", "ConnectParallel", "Once"]);

function assign(
	{ recorder, lifetime, offLimits }: CallContext,
	instance: Instance,
	name: string,
	value: unknown,
): void {
	offLimits.check(value);
	const members = instance as unknown as Members;
	const slot: Slot = { instance, kind: "property", name };
	if (typeIs(value, "function")) {
		members[name] = lifetime.callback(value);
		// Studio cannot read a callback, so an earlier one is not restored.
		lifetime.onEnd(() => {
			members[name] = undefined;
		});
	} else if (name === "Parent" || name === "parent") {
		if (value !== undefined && !typeIs(value, "Instance"))
			error(`Parent takes an Instance, not a ${typeOf(value)}.`, 0);
		recorder.setParent(instance, value);
	} else if (name === "Source" && isScript(instance)) recorder.setText(instance, value as string);
	// The engine has no such properties, or cannot read them: a callback that is being cleared. It gives the answer.
	else if (name === PIVOT || isScale(slot) || !attempt(() => members[name]).ok) members[name] = value;
	else recorder.set(slot, value);
}

/**
 * Rewritten code calls `wrap` on everything that it indexes. A stand-in lasts for that one operation and
 * is never stored or passed on, so the code's variables and the engine only ever hold real objects.
 */
export function createStandIns(context: CallContext): StandIns {
	const { lifetime, offLimits } = context;
	const targets = new WeakMap<object, Instance | RBXScriptSignal>();

	/** Runs an operation, and blames any error on the line of code that is `level` calls above the caller. */
	const perform = <T>(level: number, operation: () => T): T => {
		const result = attempt(() => (lifetime.hasEnded() ? error("The code has already ended.", 0) : operation()));
		return result.ok ? result.value : error(result.error, level + 2);
	};

	/** A search of `game` or of tags can meet Studio's own objects. They are left out, so that loops over it work. */
	const screen = (receiver: unknown, results: Values | void) => {
		const first = (results as Values | undefined)?.[0];
		offLimits.check(first);
		const isWide = receiver === game || (typeIs(receiver, "Instance") && receiver.IsA("CollectionService"));
		if (isWide && typeIs(first, "table") && typeIs((first as defined[])[0], "Instance"))
			(results as Values)[0] = (first as defined[]).filter((item) => !offLimits.has(item));
		return results;
	};

	const invoke = (name: string, method: Callback, values: Values) => {
		const receiver = targets.get(values[0] as object) ?? values[0];
		values[0] = receiver;
		if (!typeIs(receiver, "RBXScriptSignal")) return screen(receiver, callMethod(context, name, method, values));
		if (!CONNECTING.has(name)) return callWith(method, values);
		const body = values[1];
		if (typeIs(body, "function")) values[1] = lifetime.handler(body);
		const results = callWith(method, values);
		lifetime.onEnd(() => (results[0] as RBXScriptConnection).Disconnect());
		return results;
	};

	const metatable = {
		__index: (standIn: object, name: string) => {
			const value = perform(1, () => {
				const target = targets.get(standIn);
				offLimits.check(target);
				// `Source` can lack what the developer has just typed, which code that rewrites it would then drop.
				if (name === "Source" && typeIs(target, "Instance") && isScript(target)) return readRawText(target);
				const found = (target as unknown as Members)[name];
				offLimits.check(found);
				return found;
			});
			// Methods are wrapped as they are read, which also covers `pcall(part.Destroy, part)`.
			if (!typeIs(value, "function")) return value;
			return variadic((values) => perform(2, () => invoke(name, value, values)));
		},
		__newindex: (standIn: object, name: string, value: unknown) => {
			perform(1, () => {
				const target = targets.get(standIn);
				if (!typeIs(target, "Instance")) error(`${name} cannot be assigned to`, 0);
				offLimits.check(target);
				assign(context, target, modernName(target, name), value);
			});
		},
		__metatable: "The metatable is locked",
	};

	const standInFor = (value: unknown) => {
		if (!typeIs(value, "Instance") && !typeIs(value, "RBXScriptSignal")) return value;
		const standIn = setmetatable({}, metatable as never);
		targets.set(standIn, value);
		return standIn;
	};
	const forwarding = createForwarding(standInFor);
	// A method gets its receiver as `self`, so that has to be the table itself.
	const wrap: Wrap = (value, isMethodCall) =>
		typeIs(value, "table")
			? ((isMethodCall === true ? undefined : forwarding.viewOf(value)) ?? value)
			: standInFor(value);
	return { wrap, forwarding };
}
