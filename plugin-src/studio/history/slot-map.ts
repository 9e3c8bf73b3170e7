import { slotKey, type Slot } from "./cell";

/** A map whose keys are slots. Two slots are the same key if they name the same value of the same instance. */
export class SlotMap<T extends defined> {
	private readonly byInstance = new Map<Instance, Map<string, T>>();

	public get(slot: Slot): T | undefined {
		return this.byInstance.get(slot.instance)?.get(slotKey(slot));
	}

	public set(slot: Slot, value: T): void {
		const slots = this.byInstance.get(slot.instance) ?? new Map<string, T>();
		this.byInstance.set(slot.instance, slots.set(slotKey(slot), value));
	}
}
