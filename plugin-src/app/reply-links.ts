import { createPacer, type Pacer } from "../std/pacer";
import type { Cleanup } from "../std/signal";
import { countLines } from "../std/text";
import type { Publish } from "../store/stores";
import { openInEditor, selectInExplorer } from "../studio/host/explorer";
import { parseAddress } from "../studio/place/address-syntax";
import { allScripts } from "../studio/place/place-index";
import { lookUp } from "../studio/place/resolve";
import { isScript, readText } from "../studio/place/script-text";
import { isInPlace, placeServices } from "../studio/place/services";
import type { Notify } from "./notify";

/** How often the addresses on show are looked for again, since objects come, go and are renamed. */
const RECHECK_SECONDS = 2;
/** How long a new address may wait for its first look, so that those of a streaming reply share one. */
const LOOK_SECONDS = 0.2;

interface Found {
	readonly instance: Instance;
	readonly fullName: string;
}

/** Whether it is still what its address named. */
function holds({ instance, fullName }: Found): boolean {
	return isInPlace(instance) && instance.GetFullName() === fullName;
}

/** Most of what looks like an address is not one. This tells so cheaply, and without adding a service to the place. */
function hasPath(names: readonly string[]): boolean {
	const start = names[0] === "game" ? 1 : 0;
	const root = names[start] === "workspace" ? "Workspace" : names[start];
	const services = placeServices();
	let found =
		services.find((service) => service.ClassName === root) ??
		services.find((service) => service.ClassName === "StarterPlayer")?.FindFirstChild(root);
	for (let index = start + 1; index < names.size(); index++) found = found?.FindFirstChild(names[index]);
	return found !== undefined;
}

/** Gives a function that finds the one object at a path, or the one script of a name. That function yields. */
function createFinder(pace: Pacer): (address: string) => Instance | undefined {
	let scripts: readonly Instance[] | undefined;
	return (address) => {
		const parsed = parseAddress(address);
		if (!parsed.ok) return undefined;
		const segments = parsed.value;
		if (segments.some(({ handle }) => handle !== undefined)) return lookUp(address, pace);
		if (segments.size() > 1) return hasPath(segments.map(({ name }) => name)) ? lookUp(address, pace) : undefined;
		scripts ??= allScripts(pace);
		const named = scripts.filter(({ Name: name }) => name === segments[0].name);
		return named.size() === 1 ? named[0] : undefined;
	};
}

interface ReplyLinksDeps {
	readonly isWidgetOpen: () => boolean;
	readonly notify: Notify;
	readonly publish: Publish;
}

/** Tells the widget which of the addresses in the replies on show name an object, and goes to that object. */
export class ReplyLinks {
	private readonly watched = new Set<readonly string[]>();
	private found = new Map<string, Found>();
	private isWatching = false;
	private dueAt = 0;

	public constructor(private readonly deps: ReplyLinksDeps) {}

	public watch(addresses: readonly string[]): Cleanup {
		this.watched.add(addresses);
		this.dueAt = 0;
		if (!this.isWatching) task.defer(() => this.keepWatch());
		this.isWatching = true;
		return () => {
			this.watched.delete(addresses);
		};
	}

	/** Opens a script, and selects anything else. */
	public show(address: string, line?: number): void {
		const found = this.found.get(address);
		if (found === undefined || !holds(found)) {
			this.dueAt = 0;
			this.deps.notify("warning", `${address} is no longer in the place.`);
		} else if (isScript(found.instance)) {
			const lastLine = math.max(countLines(readText(found.instance)), 1);
			openInEditor(found.instance, line === undefined ? undefined : math.clamp(line, 1, lastLine));
		} else selectInExplorer(found.instance);
	}

	private keepWatch(): void {
		try {
			while (!this.watched.isEmpty()) {
				if (os.clock() >= this.dueAt && this.deps.isWidgetOpen()) {
					this.dueAt = os.clock() + RECHECK_SECONDS;
					this.check();
				}
				task.wait(LOOK_SECONDS);
			}
		} finally {
			this.isWatching = false;
		}
	}

	private check(): void {
		const pace = createPacer();
		const find = createFinder(pace);
		const wanted = new Set<string>();
		for (const addresses of this.watched) for (const address of addresses) wanted.add(address);
		const found = new Map<string, Found>();
		for (const address of wanted) {
			pace();
			const known = this.found.get(address);
			const instance = known !== undefined && holds(known) ? known.instance : find(address);
			if (instance !== undefined) found.set(address, { instance, fullName: instance.GetFullName() });
		}
		const live = [...found].map(([address]) => address);
		const isSame = live.size() === this.found.size() && live.every((address) => this.found.has(address));
		this.found = found;
		if (!isSame) this.deps.publish("liveAddresses", new Set(live));
	}
}
