import { classIcons, creatorStore, editor, methodNames, services } from "./api-probes";
import { runningCode, scriptTimeout, syntaxErrors } from "./code-probes";
import { base64, json, largeSetting, smallSetting } from "./data-probes";
import { longScripts, raycasts, recordings, scriptWrites, unparentedScripts } from "./place-probes";
import { playtests } from "./playtest-probe";
import type { Probe } from "./probe";
import { permits, propertyTypes, steadyValues } from "./reflection-probes";
import { heldPolls, largeRequests, requests } from "./relay-probes";

export const QUICK_PROBES: readonly Probe[] = [
	services,
	methodNames,
	classIcons,
	editor,
	propertyTypes,
	permits,
	steadyValues,
	syntaxErrors,
	runningCode,
	scriptTimeout,
	json,
	base64,
	smallSetting,
	largeSetting,
	// Before anything enters the place, which a recording would take in.
	recordings,
	unparentedScripts,
	scriptWrites,
	longScripts,
	raycasts,
	requests,
	largeRequests,
];

/** These wait on the network, or play the place. */
export const SLOW_PROBES: readonly Probe[] = [heldPolls, creatorStore, playtests];
