// Some errors are Roblox's answer to how the place is set up. Only the developer can change that, so they are no bugs.
import { attempt } from "../../std/result";
import type { PlayProblem, PlaytestReport, Refusal } from "./report";

const ANSWER_SECONDS = 3;
const POLL_SECONDS = 0.05;

/** In lower case. Roblox has worded the 403 in several ways. */
const SIGNS: readonly (readonly [Refusal, string])[] = [
	["unpublished", "must publish this place"],
	["api-off", "studioaccesstoapisnotallowed"],
	["api-off", "studio access to apis is not allowed"],
	["api-off", "from studio .* api access is not enabled"],
	["http-off", "http requests are not enabled"],
];

const UNTESTED: Readonly<Record<Refusal, string>> = {
	unpublished: "Saving was not tested: data stores work only in a published place.",
	"api-off": 'Saving was not tested: "Enable Studio Access to API Services" is off.',
	"http-off": 'Web requests were not tested: "Allow HTTP Requests" is off.',
};

export function refusalIn(text: string): Refusal | undefined {
	const lower = text.lower();
	return SIGNS.find(([, sign]) => lower.find(sign)[0] !== undefined)?.[0];
}

/**
 * Why the real data stores refuse Studio, if they do. No member says so, so this reads a key that nobody uses. It never
 * writes. Yields.
 */
export function askDataStores(): Refusal | undefined {
	let answer: string | undefined;
	task.spawn(() => {
		const read = attempt(() => game.GetService("DataStoreService").GetDataStore("Studwright").GetAsync("unused"));
		answer = read.ok ? "" : read.error;
	});
	for (let waited = 0; answer === undefined && waited < ANSWER_SECONDS;) waited += task.wait(POLL_SECONDS);
	return refusalIn(answer ?? "");
}

/**
 * Takes the refusals out of a test's faults, with what may only follow from them. `known` is one that the game's
 * scripts have met even if they kept quiet about it.
 */
export function withoutRefusals(report: PlaytestReport, known?: Refusal): PlaytestReport {
	const { problems, warnings, output, probe, scenario } = report;
	const failure = scenario?.failure?.message ?? (probe?.passed === false ? probe.message : undefined);
	const texts = [...problems.map(({ message }) => message), ...warnings, ...output, failure ?? ""];
	const seen = texts.mapFiltered(refusalIn);
	const refusals = [...new Set(known === undefined ? seen : [known, ...seen])].sort();
	if (refusals.isEmpty()) return report;

	const sentences = refusals.map((refusal) => UNTESTED[refusal]);
	const thrown = problems.filter(({ message }) => refusalIn(message) !== undefined);
	// A script that died never made what others wait for, and a game may well kick whoever it cannot load.
	const follows = ({ kind, where }: PlayProblem) =>
		(kind !== "error" && !seen.isEmpty()) || thrown.some((cause) => cause.where === where);
	const own = problems.filter((problem) => !follows(problem));
	const excused = problems.filter(follows).map(({ where, message }) => `${where}: ${message}`);
	const told = { ...report, refusals, problems: own, warnings: [...excused, ...warnings] };
	if (failure === undefined || seen.isEmpty() || !own.isEmpty())
		return { ...told, gaps: [...report.gaps, ...sentences] };
	const what = scenario?.failure?.what === undefined ? "" : `"${scenario.failure.what}" failed. `;
	return {
		...told,
		probe: undefined,
		scenario: scenario && { ...scenario, failure: undefined },
		obstacle: `${sentences.join(" ")} This may follow from that, or be a bug: ${what}${failure}`,
	};
}
