// What a test needs of the stand-ins, and how far the game's scripts let it have them.
import { bypassers, rerouted, usesSeam } from "../../analysis/saving/seam-uses";
import { TestCode } from "../../analysis/scenarios/test-code";
import { listNames } from "../../checks/reach";
import type { Pacer } from "../../std/pacer";
import type { AnyScript } from "../../studio/place/script-text";
import { SEAM_ADDRESS, SEAM_SERVICES, type SeamService } from "../../studio/place/seam";
import { SERVICES_TABLE } from "../../studio/playtest/inject";
import { askDataStores, withoutRefusals } from "../../studio/playtest/refusals";
import type { PlaytestReport, StandInUse } from "../../studio/playtest/report";

type Texts = ReadonlyMap<AnyScript, string>;

const SUBJECTS: Readonly<Record<SeamService, string>> = { DataStoreService: "Saving", MarketplaceService: "Buying" };

/** The services whose stand-ins a test looks into or acts on. */
export function servicesTested({ code = "", visits = 1 }: { code?: string; visits?: number }): SeamService[] {
	const test = new TestCode(code);
	const names = (service: SeamService) => code.find(service, 1, true)[0] !== undefined;
	const isTested = {
		DataStoreService: visits > 1 || test.uses("saves"),
		MarketplaceService: test.uses("purchases") || test.does("buy", "decline"),
	};
	return SEAM_SERVICES.filter((service) => isTested[service] || names(service));
}

/** A test's own code never gets the real services by asking plainly. */
export function withStandIns(code: string): string {
	return rerouted(code, SEAM_SERVICES, SERVICES_TABLE);
}

function describeBypass(service: SeamService, scripts: readonly AnyScript[], how = "not tested"): string {
	const verb = scripts.size() === 1 ? "gets" : "get";
	return `${SUBJECTS[service]} was ${how}: ${listNames(scripts)} ${verb} ${service} directly, and not from ${SEAM_ADDRESS}.`;
}

/** Why a scenario cannot be played at all: it is about a stand-in, and the game uses only the real service. Yields. */
export function findBypass(tested: readonly SeamService[], texts: Texts, pace: Pacer): string | undefined {
	return tested.mapFiltered((service) => {
		const scripts = bypassers(texts, service, pace);
		const isReached = [...texts].some(([, text]) => usesSeam(text, service));
		return scripts.isEmpty() || isReached ? undefined : describeBypass(service, scripts);
	})[0];
}

/** Adds to a report what the real services kept its test from showing. Yields. */
export function withRealServices(
	report: PlaytestReport,
	tested: readonly SeamService[],
	texts: Texts,
	pace: Pacer,
): PlaytestReport {
	if (report.outcome === "stopped") return withoutRefusals(report);
	const savers = bypassers(texts, "DataStoreService", pace);
	const gaps = tested.mapFiltered((service) => {
		const scripts = service === "DataStoreService" ? savers : bypassers(texts, service, pace);
		return scripts.isEmpty() ? undefined : describeBypass(service, scripts, "not tested in full");
	});
	return withoutRefusals(
		{ ...report, gaps: [...report.gaps, ...gaps] },
		savers.isEmpty() ? undefined : askDataStores(),
	);
}

/** "stand-in saves and purchases", if the game has used either. */
export function describeStandIns(use: StandInUse | undefined): string | undefined {
	const used = (["saves", "purchases"] as const).filter((kind) => use?.[kind] === true);
	return used.isEmpty() ? undefined : `stand-in ${used.join(" and ")}`;
}
