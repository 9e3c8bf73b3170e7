import { readdirSync } from "node:fs";
import { build, type Place, remove } from "../plugin/checks/places.ts";
import type { Studio } from "../studio/driver/studio.ts";
import { fixture } from "./replies.ts";
import { noise } from "./secrets.ts";

/** A game that is fit to publish, and the same game with each of its faults. */
export interface PlantedGame {
	name: string;
	right: Place;
	faults: { name: string; isMissed: boolean; place: Place }[];
}

/** A webhook's token is put in here, so that the files hold nothing that a scanner takes for a secret. */
const TOKEN = noise("planted", 68);
const SECTION = /^## (.+?)(?: \((\w+)\))?\n(?:\n```\w*\n([^]*?)\n```$)?/gm;
const EDIT = /^<<<<<<< SEARCH\n([^]*)\n=======\n([^]*)\n>>>>>>> REPLACE$/;

/** A section with a class adds an object, and one without edits a script. */
function withSections(text: string, start: Place): Place {
	const place = { ...start };
	for (const [, path = "", className, code] of text.matchAll(SECTION)) {
		if (className !== undefined) place[path] = [className, code];
		else {
			const [[, old = "", replacement = ""], [kind, source = ""]] = [
				EDIT.exec(code!)!,
				place[path] as [string, string],
			];
			if (!source.includes(old)) throw new Error(`${path} lacks: ${old}`);
			place[path] = [kind, source.replace(old, () => replacement)];
		}
	}
	return place;
}

export const PLANTED_GAMES: PlantedGame[] = readdirSync(new URL("../fixtures/blockers", import.meta.url))
	.sort()
	.map((file) => {
		const [game = "", ...faults] = fixture(`blockers/${file}`)
			.replaceAll("<TOKEN>", TOKEN)
			.split(/^# (?=Fault|Missed)/m);
		const right = withSections(game, {});
		return {
			name: file.replace(".md", ""),
			right,
			faults: faults.map((text) => ({
				name: /: (.*)/.exec(text)![1]!,
				isMissed: text.startsWith("Missed"),
				place: withSections(text, right),
			})),
		};
	});

const REVIEW = `local review, rows = import("actions/release/review").reviewRelease(function() end), {}
for _, each in review.findings do table.insert(rows, (if each.severity == "error" then "blocker " else "warning ") .. each.rule) end
for _, each in review.chores do if each.line then table.insert(rows, "chore id") end end
return table.concat(rows, ",")`;

/** What `/ship` says of the scripts in a place, as "blocker save-rate", "warning backdoor" or "chore id". */
export async function shipRows(studio: Studio, place: Place): Promise<string[]> {
	await build(studio, place);
	const rows = await studio.inPlugin<string>(REVIEW);
	await remove(studio, place);
	return rows.split(",").filter(Boolean);
}
