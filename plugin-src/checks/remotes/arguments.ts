import {
	classOf,
	isInstance,
	typeNameOf,
	type Analysis,
	type InferredValue,
	type ValueOf,
} from "../../analysis/analysis";
import { needOf, throwsOnNil } from "../../analysis/flow";
import { annotatedValue } from "../../analysis/inference/annotations";
import { valueReturns } from "../../analysis/inference/results";
import { endsLike, findEnds, type Handler, type RemoteEnd, type Send } from "../../analysis/remotes/ends";
import { isGlobal, isOpenEnded, stringOf, type Tree } from "../../analysis/tree";
import type { Local } from "../../luau/ast";
import { slipAmong } from "../../std/slips";
import { counted } from "../../std/wording";
import { quote } from "../advice";
import { describeType, describeValue, nameOf } from "../describe-values";
import { findSwap } from "../rules/game-calls";
import { asWarning, type Reported, type Rule } from "../rules/rule";

const RULE = "remote-arguments";
/** How many other senders must agree for it to be a habit. */
const MIN_SENDERS = 2;

type Receiving = Handler & { handler: ValueOf<"function"> };

function isPlayerName(name: string): boolean {
	const word = name.lower();
	const words = ["player", "plr", "plyr", "client", "user", "sender", "caller", "invoker"];
	return word.match("^_*p?$")[0] !== undefined || words.some((each) => word.find(each, 1, true)[0] !== undefined);
}

/** The parameters that get what was sent. */
function payloadOf({ handler, receiver }: Receiving): Local[] {
	return handler.node.parameters.filter((_, index) => index > 0 || receiver === "client");
}

function typeofName(value: InferredValue | undefined): string | undefined {
	if (value === undefined || value.kind !== "value")
		return isInstance(value) ? "Instance" : value?.kind === "table" || value?.kind === "list" ? "table" : undefined;
	return value.typeName.sub(1, 5) === "Enum." ? "EnumItem" : value.typeName === "nil" ? undefined : value.typeName;
}

function wordsComparedWith(parameter: Local, tree: Tree): string[] {
	return tree.usesOf(parameter).mapFiltered((use) => {
		const test = tree.parentOf(use);
		return test?.kind === "binary" && test.operator !== ".." ? stringOf(test.right) : undefined;
	});
}

/** The types that a handler asks for, in an annotation or with `typeof`. */
function typesWanted(parameter: Local, owner: Analysis): string[] {
	const { tree } = owner;
	const tested = tree.usesOf(parameter).mapFiltered((use) => {
		const call = tree.parentOf(use);
		const test =
			call?.kind === "call" && (isGlobal(call.callee, "typeof") || isGlobal(call.callee, "type"))
				? tree.parentOf(call)
				: undefined;
		return test?.kind === "binary" && test.operator === "~=" ? stringOf(test.right) : undefined;
	});
	const promised = typeofName(annotatedValue(parameter.annotation, owner));
	// `amount ~= "max" and typeof(amount) ~= "number"` allows for a string too.
	if (!tested.isEmpty() && !wordsComparedWith(parameter, tree).isEmpty()) tested.push("string");
	return (promised === undefined ? tested : [...tested, promised]).filter(
		(name) => name !== "userdata" && name !== "nil",
	);
}

/** Whether the server's handler seems to have no parameter for the player. */
function lacksPlayer({ handler, receiver }: Receiving, send: Send): boolean {
	const { parameters } = handler.node;
	if (receiver !== "server" || parameters.isEmpty() || parameters.size() > send.args.size()) return false;
	const promised = annotatedValue(parameters[0].annotation, handler.owner);
	return !isPlayerName(parameters[0].name) && classOf(promised) !== "Player";
}

function choosesAction(sends: readonly Send[]): boolean {
	return sends.size() > 1 && sends.every(({ args }) => stringOf(args[0]) !== undefined);
}

function countFault(send: Send, receiving: Receiving, others: readonly Send[]): Reported | undefined {
	const { args, receiver, name, owner } = send;
	const { node, owner: other } = receiving.handler;
	const payload = payloadOf(receiving);
	const takes = `its handler in ${other.place.nameOf(other.target)} takes ${payload.isEmpty() ? "none" : `${payload.size()}: ${payload.map((each) => each.name).join(", ")}`}`;
	const message = `${name} is sent ${counted(args.size(), "value")}, and ${takes}.`;
	if (args.size() > payload.size()) {
		const sendsPlayer = classOf(owner.infer(args[0])) === "Player" || isPlayerName(nameOf(args[0]) ?? "x");
		const isShifted = sendsPlayer && !payload.isEmpty() && !isPlayerName(payload[0].name);
		// A client may well want only the first of what it is sent.
		if (node.isVararg || (receiver === "client" && !isShifted)) return undefined;
		const advice =
			receiver === "server" ? "The server is told who sent it." : "Only FireClient takes one, to say whom it is for.";
		return asWarning(
			RULE,
			message,
			sendsPlayer ? `Do not send the player. ${advice}` : "Make the two ends agree.",
			`${name} more`,
		);
	}
	if (args.size() === payload.size() || isOpenEnded(args)) return undefined;
	const position = node.parameters.indexOf(payload[args.size()]);
	const parameter = node.parameters[position];
	const uses = other.tree.usesOf(parameter);
	const isOptional =
		parameter.reassigned ||
		parameter.annotation?.kind === "unionType" ||
		// Sending nothing is a usual way to clear a value.
		(args.isEmpty() && payload.size() === 1 && others.size() > 1) ||
		uses.every((use) => other.tree.isAssigned(use)) ||
		(uses.some((use) => other.tree.isTested(use)) && typesWanted(parameter, other).isEmpty());
	// If others send as few, or the first value chooses what is done, the handler may well do without the rest.
	const isUsual = others.filter((each) => each.args.size() <= args.size()).size() > 1 || choosesAction(others);
	if ((isOptional || isUsual) && needOf(node, position, other.tree) !== "always") return undefined;
	const takesPlayer = receiver === "client" && isPlayerName(payload[0].name);
	const fix = takesPlayer
		? "A client's handler is not given the player. Remove that parameter."
		: nameOf(send.at)?.lower() === "fireclient"
			? "Make the two ends agree. FireClient takes the player first, and does not send it."
			: "Make the two ends agree.";
	return asWarning(RULE, message, fix, `${name} fewer`);
}

function orderFault({ args, name, owner }: Send, receiving: Receiving): Reported | undefined {
	const payload = payloadOf(receiving);
	const fix = `Send ${payload.map((each) => each.name).join(", ")}, in that order.`;
	for (const index of $range(0, math.min(payload.size(), args.size()) - 1)) {
		const [parameter, value] = [payload[index], owner.infer(args[index])];
		const [given, wanted] = [typeofName(value), typesWanted(parameter, receiving.handler.owner)];
		if (
			given === undefined ||
			wanted.isEmpty() ||
			wanted.includes(given) ||
			(given === "Vector3" && wanted.includes("vector"))
		)
			continue;
		return asWarning(
			RULE,
			`The handler of ${name} wants ${describeType(wanted[0])} as its ${parameter.name}, and is sent ${describeValue(value!)}.`,
			fix,
		);
	}
	const swap = findSwap(
		args.map((argument) => nameOf(argument) ?? ""),
		payload.map((each) => each.name),
	);
	return (
		swap &&
		asWarning(
			RULE,
			`The handler of ${name} takes ${swap[0]} before ${swap[1]}, and is sent them the other way round.`,
			fix,
		)
	);
}

/** `FireServer("buy")`, where the handler only asks for `action == "Buy"`. */
function wordFault({ args, name }: Send, receiving: Receiving): Reported | undefined {
	const [word, parameter] = [stringOf(args[0]), payloadOf(receiving)[0] as Local | undefined];
	if (word === undefined || parameter === undefined) return undefined;
	const known = wordsComparedWith(parameter, receiving.handler.owner.tree);
	const meant = known.includes(word) ? undefined : slipAmong(word, known);
	return meant === undefined
		? undefined
		: asWarning(RULE, `The handler of ${name} does not know ${quote(word)}.`, `Did you mean ${quote(meant)}?`);
}

function resultFault({ at, name, owner }: Send, { handler }: Receiving): Reported | undefined {
	const { tree } = owner;
	const isUsed =
		tree.parentOf(at)?.kind !== "return" &&
		tree.usesOfValue(at).some((use) => throwsOnNil(use, tree) || tree.isTested(use));
	if (!isUsed || !valueReturns(handler.node, handler.owner.tree).isEmpty()) return undefined;
	return asWarning(
		RULE,
		`The handler of ${name} returns nothing, so this always gives nil.`,
		"Return the answer from the handler.",
	);
}

const isSend = (found: RemoteEnd): found is Send => found.kind === "send";

/** A value of another type than every other script sends at its position. */
function habitFault({ args, at, name, owner }: Send, others: readonly Send[]): Reported | undefined {
	for (const index of $range(0, args.size() - 1)) {
		owner.place.pace();
		const given = typeofName(owner.infer(args[index]));
		const usual = others.mapFiltered((other) => {
			const isThis = other.owner.target === owner.target && other.at.line === at.line;
			return isThis || index >= other.args.size() ? undefined : typeofName(other.owner.infer(other.args[index]));
		});
		const isNumberOrText = (each: string) => each === "number" || each === "string";
		if (
			given === undefined ||
			usual.size() < MIN_SENDERS ||
			usual.some((each) => each !== usual[0]) ||
			usual[0] === given
		)
			continue;
		if (isNumberOrText(given) && isNumberOrText(usual[0])) continue;
		const message = `Everywhere else, value ${index + 1} of ${name} is ${describeType(usual[0])}, and here it is ${describeType(given)}.`;
		return asWarning(RULE, message, "Send the same values in the same order.");
	}
	return undefined;
}

/** `remote:FireClient("text")`, where the remote itself is not known and so the engine's signature is not applied. */
function playerFault({ at, name, owner, args }: Send): Reported | undefined {
	const isDirect =
		at.kind === "methodCall" &&
		(at.name === "FireClient" || at.name === "InvokeClient") &&
		args.size() === at.args.size() - 1;
	const first = isDirect && owner.engineCall(at) === undefined ? owner.infer(at.args[0]) : undefined;
	if (first === undefined || isInstance(first)) return undefined;
	return asWarning(
		RULE,
		`${name ?? "A remote"} needs the player to send to first, and is given ${describeValue(first)}.`,
		"Pass the player, or use FireAllClients.",
	);
}

function mismatchOf(send: Send, others: readonly RemoteEnd[]): Reported | undefined {
	const handlers = others.filter((other): other is Handler => other.kind === "handler");
	if (handlers.isEmpty() || handlers.some(({ handler }) => handler === undefined)) return undefined;
	// Several handlers may each take their own part, so it is enough that one of them fits.
	const faults = (handlers as Receiving[]).mapFiltered((receiving) =>
		lacksPlayer(receiving, send)
			? undefined
			: (countFault(send, receiving, others.filter(isSend)) ??
				orderFault(send, receiving) ??
				wordFault(send, receiving) ??
				resultFault(send, receiving)),
	);
	return faults.size() === handlers.size() ? faults[0] : undefined;
}

function faultOfSend(send: Send): Reported | undefined {
	const others = endsLike(send);
	// A handler that takes anything serves several purposes, each with values of its own.
	const isGeneral = others.some(
		(other) => other.kind === "handler" && (other.handler === undefined || other.handler.node.isVararg),
	);
	const isChoosing = choosesAction(others.filter(isSend));
	return (
		playerFault(send) ??
		mismatchOf(send, others) ??
		(isGeneral || isChoosing ? undefined : habitFault(send, others.filter(isSend)))
	);
}

function handlerFault(receiving: Receiving): Reported | undefined {
	const { handler, receiver, name, owner } = receiving;
	const first: Local | undefined = handler.node.parameters[0];
	if (first === undefined || handler.owner.target !== owner.target) return undefined;
	const promised = typeNameOf(annotatedValue(first.annotation, owner));
	const sends = receiver === "server" && !isPlayerName(first.name) ? endsLike(receiving).filter(isSend) : [];
	if (receiver !== "server" || (promised === undefined && !sends.some((send) => lacksPlayer(receiving, send))))
		return undefined;
	const message = `The server is given the player first, so ${first.name} is the player here, and not what ${name ?? "the remote"} was sent.`;
	return asWarning(RULE, message, `Add a first parameter: function(player, ${first.name}, …).`);
}

/** Compares what is sent over each remote with what its handler takes. */
export const remoteArguments: Rule = (analysis, report) => {
	for (const found of findEnds(analysis)) {
		const fault = found.kind === "send" ? faultOfSend(found) : found.handler && handlerFault(found as Receiving);
		if (fault !== undefined) report(found.kind === "send" ? found.at : found.handler!.node, fault);
	}
};
