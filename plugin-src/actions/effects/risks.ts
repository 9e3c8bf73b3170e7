import { findBackdoorSigns, findNewBackdoorSigns } from "../../checks/backdoors";
import { createPacer, type Pacer } from "../../std/pacer";
import type { Transaction } from "../../studio/history/transaction";
import { addressOf } from "../../studio/place/address";
import { isRulesAddress, RULES_ADDRESS, RULES_NAME, RULES_PARENT } from "../../studio/place/rules-module";
import type { AnyScript } from "../../studio/place/script-text";
import { isInPlace, serviceNamed } from "../../studio/place/services";
import { isRobloxTsOutput } from "../../studio/place/sync";
import { PRESENT, type Forecast } from "./forecast";

const RULES_MATTER = "Every later chat is told to follow it.";
const COMPILED = "is roblox-ts's output";

/** Something that is always asked about. `sign` is a sign of a backdoor, the name of the team's rules, or `COMPILED`. */
export interface Risk {
	readonly sign: string;
	readonly text: string;
	readonly instance?: Instance;
}

function isTeamRules(instance: Instance, place: Forecast): boolean {
	return isRulesAddress(place.nameOf(instance), place.parentOf(instance));
}

function backdoorRisk(name: string, sign: string, instance?: Instance): Risk {
	return { sign, instance, text: `Possible backdoor: ${name} ${sign}.` };
}

/** The new signs of a backdoor that the writes would bring, and any write to the team's rules or to compiled code. Yields. */
export function findRisks(after: Forecast, pace: Pacer): Risk[] {
	const risks: Risk[] = [];
	// Copies and twins share their text, which is scanned once.
	const scanned = new Map<string, { readonly before: string; readonly signs: readonly string[] }>();
	const scan = (target: AnyScript, before: string, text: string) => {
		const known = scanned.get(text);
		const signs = known?.before === before ? known.signs : findNewBackdoorSigns(before, text, pace);
		scanned.set(text, { before, signs });
		for (const sign of signs) risks.push(backdoorRisk(after.nameOf(target), sign, target));
	};
	for (const intent of after.intents) {
		if (intent.kind === "write") scan(intent.instance, intent.before, intent.after);
		if (intent.kind === "write" && isRobloxTsOutput(intent.before)) {
			const text = `${after.nameOf(intent.instance)} ${COMPILED}, so the next build overwrites this edit. Change its TypeScript instead.`;
			risks.push({ sign: COMPILED, instance: intent.instance, text });
		}
		if (intent.kind === "add" && intent.isScanned !== true)
			for (const [target, text] of intent.texts) scan(target, "", text);
	}
	risks.sort((a, b) => a.text < b.text);
	const rules = after.subjects.find((each) => isTeamRules(each, PRESENT) || isTeamRules(each, after));
	const text = `This changes ${RULES_ADDRESS}. ${RULES_MATTER}`;
	return rules === undefined ? risks : [{ sign: RULES_NAME, instance: rules, text }, ...risks];
}

/** What can be told from the text of code that is about to run. Yields. */
export function findRisksInCode(code: string, pace: Pacer): Risk[] {
	const risks = findBackdoorSigns(code, pace).map((sign) => backdoorRisk("this code", sign));
	if (code.find(`%f[%w_]${RULES_NAME}%f[^%w_]`)[0] === undefined) return risks;
	return [{ sign: RULES_NAME, text: `This code names ${RULES_NAME}. ${RULES_MATTER}` }, ...risks];
}

/**
 * Call this before code runs. The function that it gives says what the code then did, among the things that are
 * always asked about, beyond the `approved` ones.
 */
export function watchForRisks(approved: readonly Risk[]): (transaction: Transaction) => string | undefined {
	const stored = serviceNamed(RULES_PARENT)?.GetChildren() ?? [];
	const formerRules = stored.filter((child) => isTeamRules(child, PRESENT));
	const isUnasked = (sign: string) => !approved.some((risk) => risk.sign === sign);
	return ({ changes }) => {
		const pace = createPacer();
		for (const { cells, born } of changes) {
			for (const { instance, kind, before, after } of cells) {
				pace();
				if ((formerRules.includes(instance) || isTeamRules(instance, PRESENT)) && isUnasked(RULES_NAME))
					return `The code changed ${RULES_ADDRESS}.`;
				if (kind !== "source" || !isInPlace(instance)) continue;
				const old = born === undefined ? (before as string) : "";
				if (isRobloxTsOutput(old) && isUnasked(COMPILED))
					return `The code edited ${addressOf(instance)}, which ${COMPILED}.`;
				const sign = findNewBackdoorSigns(old, after as string, pace).find(isUnasked);
				if (sign !== undefined) return `The code wrote a possible backdoor: ${addressOf(instance)} ${sign}.`;
			}
		}
		return undefined;
	};
}
