import { showScript } from "../../actions/reads/read-script";
import type { ScriptView } from "../../actions/seen-scripts";
import type { Pacer } from "../../std/pacer";
import { toValidUtf8 } from "../../std/text";
import type { Addresser } from "../../studio/place/address";
import { readText, type AnyScript } from "../../studio/place/script-text";
import { defuse } from "../data-block";

/** The smallest excerpt of a script, with its heading, that is worth showing. */
const MIN_PART_BYTES = 500;

/** Collects sections of context within a byte budget. Sizes are measured after escaping, as the text will be sent. */
export class ContextBuilder {
	public readonly sections: string[] = [];
	public readonly shown: ScriptView[] = [];
	private readonly covered = new Set<AnyScript>();

	public constructor(
		public room: number,
		public readonly address: Addresser,
	) {}

	public add(section: string): boolean {
		const text = defuse(toValidUtf8(section));
		if (text === "" || text.size() + 2 > this.room) return false;
		this.sections.push(text);
		this.room -= text.size() + 2;
		return true;
	}

	/** Whether this script, or one with identical text, has been added. */
	public has(target: AnyScript): boolean {
		return this.covered.has(target);
	}

	/**
	 * Adds a script whole if it fits. With `share`, adds its start, in at most that fraction of the remaining room.
	 * Returns whether anything was added.
	 */
	public addScript(target: AnyScript, pace: Pacer, share?: number): boolean {
		if (this.has(target)) return false;
		if (readText(target).size() > this.room && (share === undefined || this.room < MIN_PART_BYTES)) return false;
		const maxBytes = share === undefined ? math.huge : math.max(math.floor(this.room * share), MIN_PART_BYTES);
		const { text, shown } = showScript(target, { maxBytes }, pace, this.address);
		if (!this.add(text)) return false;
		this.shown.push(shown!);
		for (const twin of shown!.scripts) this.covered.add(twin);
		return true;
	}
}
