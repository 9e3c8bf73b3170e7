import { createPacer, type Pacer } from "../../std/pacer";
import { attempt } from "../../std/result";
import { fold, toQuery } from "../../std/search-text";
import type { Publish } from "../../store/stores";
import { createAddresser } from "../../studio/place/address";
import { isScript } from "../../studio/place/script-text";
import { placeServices } from "../../studio/place/services";
import { walk } from "../../studio/place/walk";

const MAX_OPTIONS = 6;

/** Lower is better: the whole name, then its start, then any part of it; and at each of those, scripts first. */
function rankOf(instance: Instance, query: string): number | undefined {
	const name = fold(instance.Name);
	const [start] = name.find(query, 1, true);
	if (start === undefined) return undefined;
	return (name === query ? 0 : start === 1 ? 2 : 4) + (isScript(instance) ? 0 : 1);
}

function bestMatches(query: string, pace: Pacer): Instance[] {
	const best: { instance: Instance; rank: number }[] = [];
	walk(placeServices(), pace, (instance) => {
		const rank = rankOf(instance, query);
		if (rank === undefined || rank >= (best[MAX_OPTIONS - 1]?.rank ?? math.huge)) return;
		const worse = best.findIndex((other) => other.rank > rank);
		best.insert(worse < 0 ? best.size() : worse, { instance, rank });
		if (best.size() > MAX_OPTIONS) best.pop();
	});
	return best.map(({ instance }) => instance);
}

/** The search behind the @ popup. */
export class MentionSearch {
	private searches = 0;
	private found: readonly Instance[] = [];

	public constructor(private readonly publish: Publish) {}

	/** A newer search ends an older one. Without a query, it only ends it. */
	public search(query: string | undefined): void {
		const search = ++this.searches;
		if (query === undefined) return this.publish("mentionOptions", undefined);
		task.spawn(() =>
			attempt(() => {
				const pace = createPacer(() => search !== this.searches);
				const matches = bestMatches(toQuery(query), pace);
				const address = createAddresser(pace);
				const options = matches.map(({ Name, ClassName, Parent }) => ({
					name: Name,
					className: ClassName,
					where: Parent === undefined ? "" : address(Parent),
				}));
				this.found = matches;
				this.publish("mentionOptions", options);
			}),
		);
	}

	public optionAt(index: number): Instance | undefined {
		return this.found[index];
	}
}
