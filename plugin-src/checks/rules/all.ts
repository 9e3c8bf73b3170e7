// A new rule is listed here, with its id in `rule-titles.ts`. It must read the place only through `analysis.place`,
// which can also show the place as it was before a request.
import { byName } from "../conventions/by-name";
import { misspeltFields } from "../conventions/field-names";
import { misspeltStats } from "../conventions/stat-names";
import { misspeltStrings } from "../conventions/string-names";
import { exposure } from "../exposure";
import { characterPitfalls } from "../pitfalls/characters";
import { classPitfalls } from "../pitfalls/classes";
import { listPitfalls } from "../pitfalls/lists";
import { mixUps } from "../pitfalls/mix-ups";
import { noEffect } from "../pitfalls/no-effect";
import { numberPitfalls } from "../pitfalls/numbers";
import { objectPitfalls } from "../pitfalls/objects";
import { respawnPitfalls } from "../pitfalls/respawning";
import { timingPitfalls } from "../pitfalls/timing";
import { variablePitfalls } from "../pitfalls/variables";
import { placeholderIds } from "../purchases/ids";
import { purchasePrompts } from "../purchases/prompts";
import { receipts } from "../purchases/receipts";
import { remoteArguments } from "../remotes/arguments";
import { clientTrust } from "../remotes/client-trust";
import { unhandledRemotes } from "../remotes/listeners";
import { unmadeRemotes } from "../remotes/makers";
import { chattedText } from "../remotes/unfiltered-text";
import { saveKeys } from "../saving/save-keys";
import { saveTiming } from "../saving/save-timing";
import { storedValues } from "../saving/stored-values";
import { unloadedSaves } from "../saving/unloaded-save";
import { conditions } from "./conditions";
import { deprecations } from "./deprecated";
import { engineArguments } from "./engine-arguments";
import { gameCalls } from "./game-calls";
import { undefinedGlobals } from "./globals";
import { endlessLoops } from "./loops";
import { members } from "./members";
import { modules } from "./modules";
import { unknownClasses, unknownFields } from "./names";
import { neverRuns } from "./never-runs";
import { operands } from "./operators";
import { usedTooEarly } from "./order";
import { missingChildren } from "./paths";
import { pluginOnlyMembers } from "./plugin-only";
import { propertyValues } from "./properties";
import { requires } from "./requires";
import { results } from "./results";
import { wrongSide } from "./sides";
import { unreachableCode } from "./unreachable";
import { valueMembers } from "./value-members";
import type { Rule } from "./rule";

/** Where two rules warn about the same piece of code, the earlier one is heard. */
export const RULES: readonly Rule[] = [
	neverRuns,
	undefinedGlobals,
	usedTooEarly,
	unknownClasses,
	unknownFields,
	mixUps,
	members,
	valueMembers,
	pluginOnlyMembers,
	propertyValues,
	engineArguments,
	gameCalls,
	operands,
	results,
	conditions,
	unreachableCode,
	endlessLoops,
	missingChildren,
	requires,
	misspeltStats,
	misspeltFields,
	misspeltStrings,
	modules,
	wrongSide,
	unhandledRemotes,
	unmadeRemotes,
	remoteArguments,
	clientTrust,
	chattedText,
	exposure,
	unloadedSaves,
	storedValues,
	saveTiming,
	saveKeys,
	receipts,
	purchasePrompts,
	placeholderIds,
	deprecations,
	objectPitfalls,
	timingPitfalls,
	respawnPitfalls,
	characterPitfalls,
	numberPitfalls,
	noEffect,
	listPitfalls,
	classPitfalls,
	variablePitfalls,
	byName,
];
