import type { Pacer } from "../../std/pacer";
import { isScript, readText, type AnyScript } from "./script-text";
import { isInPlace, placeServices } from "./services";
import { walk } from "./walk";

const INDEXED_CLASSES = new Set([
	"Script",
	"LocalScript",
	"ModuleScript",
	"RemoteEvent",
	"UnreliableRemoteEvent",
	"RemoteFunction",
	"BindableEvent",
	"BindableFunction",
]);

const connections = new Map<Instance, RBXScriptConnection>();
const walked = new Set<Instance>();
/** Every indexed instance, mapped to whether it is a script. */
const known = new Map<Instance, boolean>();
let indexed: Instance[] = [];
const procedural = new Set<Instance>();
const holders = new Set<Instance>();

function addToIndex(instance: Instance): void {
	const className = instance.ClassName;
	if (className === "ProceduralModel") procedural.add(instance);
	if (className === "StringValue" || className === "Configuration") holders.add(instance);
	if (!INDEXED_CLASSES.has(className) || known.has(instance)) return;
	known.set(instance, isScript(instance));
	indexed.push(instance);
}

function isListedScript(instance: Instance): instance is AnyScript {
	return known.get(instance) === true;
}

/** Studio throws when `task.defer` is chained 80 deep within one frame. */
const MAX_DEFERS = 20;
let defers = 0;

/** Lets deferred `DescendantAdded` handlers run, usually without waiting for a frame. */
function flushSignals(): void {
	if (defers++ === 0) task.delay(0, () => (defers = 0));
	if (defers > MAX_DEFERS) {
		task.wait();
		return;
	}
	task.defer(coroutine.running());
	coroutine.yield();
}

/**
 * Updates the index. Each service is walked once, then tracked by signal. Removed objects may still be listed. Yields.
 */
function updateIndex(pace: Pacer): void {
	for (const service of placeServices()) {
		if (walked.has(service)) continue;
		if (!connections.has(service)) connections.set(service, service.DescendantAdded.Connect(addToIndex));
		walk([service], pace, addToIndex);
		walked.add(service);
	}
	flushSignals();
}

/** Every script, remote and bindable in the place. Yields. */
export function scriptsAndRemotes(pace: Pacer): readonly Instance[] {
	updateIndex(pace);
	// The list can change while `pace` yields, so collect the removed objects first and check them again afterwards.
	const gone = [...indexed].filter((instance) => {
		pace();
		return !isInPlace(instance);
	});
	for (const instance of gone) if (!isInPlace(instance)) known.delete(instance);
	if (!gone.isEmpty()) indexed = indexed.filter((instance) => known.has(instance));
	return [...indexed];
}

export function allScripts(pace: Pacer): AnyScript[] {
	return scriptsAndRemotes(pace).filter(isListedScript);
}

/** Every `ProceduralModel` in the place. Yields. */
export function proceduralModels(pace: Pacer): Instance[] {
	updateIndex(pace);
	for (const model of [...procedural]) if (!isInPlace(model)) procedural.delete(model);
	return [...procedural];
}

/** Every `StringValue` and `Configuration` in the place. Yields. */
export function settingHolders(pace: Pacer): Instance[] {
	updateIndex(pace);
	for (const holder of [...holders]) {
		pace();
		if (!isInPlace(holder)) holders.delete(holder);
	}
	return [...holders];
}

/** The script's twins: the other scripts with exactly the same source. A blank script has none. */
export function twinsOf(target: AnyScript, pace: Pacer): AnyScript[] {
	const text = readText(target);
	if (text.find("%S")[0] === undefined) return [];
	updateIndex(pace);
	return indexed.filter(isListedScript).filter((other) => {
		pace();
		return other !== target && readText(other) === text && isInPlace(other);
	});
}

export function releasePlaceIndex(): void {
	connections.forEach((link) => link.Disconnect());
	connections.clear();
	walked.clear();
	known.clear();
	procedural.clear();
	holders.clear();
	indexed = [];
}
