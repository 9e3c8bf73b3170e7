import { resolve } from "../../studio/resolve";
import { placeServices } from "../../studio/services";
import { walk, type Pacer } from "../../studio/walk";

const MOST_PER_NAME = 3;

/** The objects that a request names with `@Name` or `@An.Address`. */
export function findMentions(request: string, pace: Pacer): Instance[] {
	const mentioned: Instance[] = [];
	const wanted = new Map<string, number>();
	for (const [token] of ` ${request}`.gmatch("[%s(]@(%S+)")) {
		const [text] = (token as string).gsub("'s$", "")[0].gsub("[.,:;!?)]+$", "");
		const found = resolve(text, pace);
		if (found.ok) mentioned.push(found.value);
		else wanted.set(text.lower(), MOST_PER_NAME);
	}
	if (wanted.isEmpty()) return mentioned;
	walk(placeServices(), pace, (instance) => {
		const name = instance.Name.lower();
		const room = wanted.get(name) ?? 0;
		if (room === 0) return;
		wanted.set(name, room - 1);
		mentioned.push(instance);
	});
	return mentioned;
}
