import type { TurnEvent } from "../../plugin-src/protocol/wire";
import { ReplyScanner } from "../../relay/reply/scanner";

export function ofKind<Kind extends TurnEvent["kind"]>(events: readonly TurnEvent[], kind: Kind) {
	return events.filter((event): event is Extract<TurnEvent, { kind: Kind }> => event.kind === kind);
}

/** Scans a reply in chunks of the given sizes, taken in turn. Neighbouring text events are joined. */
export function scan(text: string, { sizes = [Infinity], normally = true } = {}) {
	const events: TurnEvent[] = [];
	const scanner = new ReplyScanner((event) => {
		const last = events.at(-1);
		if (event.kind !== "text" || last?.kind !== "text") events.push(event);
		else events[events.length - 1] = { kind: "text", text: last.text + event.text };
	});
	for (let start = 0, turn = 0; start < text.length; turn++) {
		const end = start + (sizes[turn % sizes.length] ?? 1);
		scanner.push(text.slice(start, end));
		start = end;
	}
	return {
		...scanner.end({ normally }),
		events,
		kinds: events.map(({ kind }) => kind).filter((kind) => kind !== "text"),
		actions: ofKind(events, "step").map(({ action }) => action),
		errors: ofKind(events, "invalid").map(({ error }) => error),
		prose: ofKind(events, "text").reduce((all, event) => all + event.text, ""),
	};
}
