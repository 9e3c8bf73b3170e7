import type { Pacer } from "../../std/pacer";
import { nearest } from "../../std/text";

const BATCH = 200;

/** Like `nearest`, but works in batches and can yield, so it can take every name in a large place. */
export function nearNames(name: string, names: ReadonlySet<string>, limit: number, pace?: Pacer): string[] {
	let kept: string[] = [];
	for (const candidate of names) {
		if (kept.push(candidate) < BATCH) continue;
		kept = nearest(name, kept, limit);
		pace?.();
	}
	return nearest(name, kept, limit);
}
