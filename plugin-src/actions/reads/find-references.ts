import { referencesIn, ROLES, type Reference, type Role } from "../../luau/references";
import { functionAt, lastWordOf, plainName, symbolsOf } from "../../luau/symbols";
import type { ActionOf } from "../../protocol/actions";
import { fail, ok, type Result } from "../../std/result";
import { splitLines, toLf } from "../../std/text";
import { trim } from "../../std/trim";
import { counted } from "../../std/wording";
import { createAddresser } from "../../studio/place/address";
import type { ActionContext, Reading } from "../handler";
import { groupByText, type SameText } from "../same-text";
import { listTargets, scriptsInScope } from "../targets";
import { page } from "./page";
import { excerpt } from "./script-match";

const TWINS_NAMED = 2;
const QUOTES = ['"', "'", "`"];

interface Row extends Reference {
	readonly group: SameText;
	readonly text: string;
	readonly isFirstOfGroup: boolean;
}

/**
 * What to look for. Other scripts hold a module under other names, so `Shop.buy` is found by its last word, and the
 * lines that spell out its `owner` come first. Text in quotes is taken as it is.
 */
function readName(given: string): { word: string; owner?: string } {
	const name = trim(toLf(given));
	const [quote, quoted] = name.match("^(%p)(.*)%1$");
	if (QUOTES.includes(quote as string)) return { word: quoted as string };
	const plain = plainName(name);
	if (plain.find("^[%a_][%w_.]*$")[0] === undefined || name.find(" %(")[0] !== undefined) return { word: name };
	const [owner] = plain.match("([%w_]+)%.[%a_][%w_]*$");
	return owner === undefined ? { word: plain } : { word: lastWordOf(plain), owner: owner as string };
}

export function findReferences(action: ActionOf<"find_references">, { pace }: ActionContext): Result<Reading> {
	const { word, owner } = readName(action.name);
	if (word === "") return fail("name is empty. Give an identifier or a string.");
	const scope = scriptsInScope(action.path, pace);
	if (!scope.ok) return scope;

	const counts = new Map<Role, number>();
	// Two lists for each role: the lines that name the owner, and the others.
	const ranks = [...ROLES, ...ROLES].map((): Row[] => []);
	let [total, holders] = [0, 0];
	for (const group of groupByText(scope.value, word, pace)) {
		const references = referencesIn(group.text, word, pace);
		if (references.isEmpty()) continue;
		const copies = group.scripts.size();
		[total, holders] = [total + references.size() * copies, holders + copies];
		const lines = splitLines(group.text);
		// A line is listed once, under its most telling role.
		const best: Reference[] = [];
		for (const reference of references) {
			counts.set(reference.role, (counts.get(reference.role) ?? 0) + copies);
			const last = best[best.size() - 1] as Reference | undefined;
			if (last?.line !== reference.line) best.push(reference);
			else if (ROLES.indexOf(reference.role) < ROLES.indexOf(last.role)) best[best.size() - 1] = reference;
		}
		best.forEach((reference, index) => {
			pace();
			const text = lines[reference.line - 1];
			const isOwners = owner !== undefined && text.find(`%f[%w_]${owner}[.:]${word}%f[^%w_]`)[0] !== undefined;
			const rank = ROLES.indexOf(reference.role) * 2 + (isOwners ? 0 : 1);
			ranks[rank].push({ ...reference, group, text, isFirstOfGroup: index === 0 });
		});
	}
	if (total === 0) {
		const searched = counted(scope.value.size(), "script");
		return ok({
			text: `"${word}" is not a whole word in any of ${searched}. Case matters, unlike with search_scripts.`,
		});
	}

	const rows: Row[] = [];
	for (const rank of ranks) for (const row of rank) rows.push(row);
	const tally = ROLES.mapFiltered((role) => (counts.has(role) ? counted(counts.get(role)!, role) : undefined));
	const heading = `"${word}" occurs ${counted(total, "time")} as a whole word, in ${counted(holders, "script")}: ${tally.join(", ")}.`;
	const address = createAddresser(pace);
	const write = ({ group, role, line, column, text, isFirstOfGroup }: Row) => {
		pace();
		const twins = group.scripts.filter((_, index) => index > 0);
		const named = isFirstOfGroup ? `: ${listTargets(twins, pace, TWINS_NAMED)}` : "";
		const twinNote = twins.isEmpty() ? "" : ` (and ${counted(twins.size(), "twin")}${named})`;
		const holder = functionAt(symbolsOf(group.text, pace), line);
		const within = holder === undefined ? "" : `, in ${holder.name} ${holder.firstLine}-${holder.lastLine}`;
		return `${address(group.scripts[0])}:${line}${twinNote} ${role}${within}: ${excerpt(text, column)}`;
	};
	return ok(page(heading, rows, action.skip, write));
}
