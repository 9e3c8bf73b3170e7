import type { Pacer } from "../../std/pacer";
import { quietly } from "../../std/result";
import { readProperty } from "../../studio/place/properties";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { withDescendants } from "../../studio/place/walk";
import type { Intent } from "../handler";

/** The place as it would be after some writes, read without making them. With no writes, it is the place as it is. */
export class Forecast {
	/** The new objects, with everything inside them. */
	public readonly born = new Set<Instance>();
	/** Each object that a write names, once. */
	public readonly subjects: Instance[] = [];
	private readonly values = new Map<Instance, Map<string, { readonly value: unknown }>>();

	public constructor(
		public readonly intents: readonly Intent[],
		pace?: Pacer,
	) {
		for (const intent of intents) {
			pace?.();
			const { instance } = intent;
			if (!this.values.has(instance)) {
				this.values.set(instance, new Map());
				this.subjects.push(instance);
			}
			if (intent.kind === "write") this.put(instance, "Source", intent.after);
			else if (intent.kind === "property") this.put(instance, intent.name, intent.value);
			else if (intent.kind === "reference") this.put(instance, intent.name, intent.address);
			else if (intent.kind === "move" || intent.kind === "add") this.put(instance, "Parent", intent.parent);
			if (intent.kind !== "add") continue;
			for (const each of withDescendants(instance)) this.born.add(each);
			for (const [target, text] of intent.texts) this.put(target, "Source", text);
		}
	}

	/** Whether a write gives this property a value, even the one that it has. */
	public sets(instance: Instance, name: string): boolean {
		return this.values.get(instance)?.has(name) === true;
	}

	/** For a reference that cannot be looked up yet, this is its address. */
	public valueOf(instance: Instance, name: string): unknown {
		const given = this.values.get(instance)?.get(name);
		return given === undefined ? quietly(() => readProperty(instance, name)) : given.value;
	}

	public parentOf(instance: Instance): Instance | undefined {
		return this.sets(instance, "Parent") ? (this.valueOf(instance, "Parent") as Instance | undefined) : instance.Parent;
	}

	public nameOf(instance: Instance): string {
		return this.sets(instance, "Name") ? (this.valueOf(instance, "Name") as string) : instance.Name;
	}

	public textOf(target: AnyScript): string {
		if (this.sets(target, "Source")) return this.valueOf(target, "Source") as string;
		return this.born.has(target) ? target.Source : readText(target);
	}

	public isEnabled(target: Script): boolean {
		const [enabled, disabled] = [this.sets(target, "Enabled"), this.sets(target, "Disabled")];
		if (!enabled && !disabled) return target.Enabled;
		return (
			(enabled && this.valueOf(target, "Enabled") === true) || (disabled && this.valueOf(target, "Disabled") === false)
		);
	}

	/** The object and its ancestors, innermost first, up to its service. Empty if it is not in the place. */
	public lineOf(instance: Instance): Instance[] {
		const line: Instance[] = [];
		for (let each: Instance | undefined = instance; each !== game; each = this.parentOf(each)) {
			if (each === undefined) return [];
			line.push(each);
		}
		return line;
	}

	/** The names from the service down, for the developer to read. It is no address, since names may be shared. */
	public pathOf(instance: Instance): string {
		const names = this.lineOf(instance).map((each) => this.nameOf(each));
		return names.isEmpty() ? instance.Name : names.reduce((path, name) => `${name}.${path}`);
	}

	private put(instance: Instance, name: string, value: unknown): void {
		const values = this.values.get(instance) ?? new Map<string, { readonly value: unknown }>();
		this.values.set(instance, values.set(name, { value }));
	}
}

export const PRESENT = new Forecast([]);
