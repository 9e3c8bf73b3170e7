// How the server and clients talk, and where data is saved.
import { isSpecName } from "../commands/test-convention";
import { firstOf, listed, scriptsWhere, type Survey, type SurveyedScript } from "./survey";
import { Tally } from "./tally";

/** With more scripts than this doing a job, the game has no one place for it. */
const MAX_OWNERS = 3;
const MAX_CALLS = 5;
const MIN_CALLERS = 2;
const NETWORK_LIBRARIES = [
	"Net",
	"Red",
	"BridgeNet",
	"BridgeNet2",
	"ByteNet",
	"Zap",
	"Blink",
	"Comm",
	"Warp",
	"Remo",
	"TypedRemote",
];
const DATA_LIBRARIES = ["ProfileService", "ProfileStore", "DataStore2", "Lapis", "Lyra", "DocumentService"];
const REMOTE_CLASSES = ["RemoteEvent", "RemoteFunction", "UnreliableRemoteEvent"];
const SERVER_MEMBERS = ["OnServerEvent", "OnServerInvoke", "FireClient", "FireAllClients", "InvokeClient"];
const CLIENT_MEMBERS = ["OnClientEvent", "OnClientInvoke", "FireServer", "InvokeServer"];
const STORE_MEMBERS = ["GetDataStore", "GetOrderedDataStore", "GetGlobalDataStore"];

function isTest({ Name: name }: Instance): boolean {
	return isSpecName(name) || name.find("%.story$")[0] !== undefined || name.find("Mock")[0] !== undefined;
}

/** The longest of the scripts, which do the most of the game's work. */
function examplesOf(scripts: readonly SurveyedScript[], most: number): string {
	const longest = [...scripts].sort((a, b) => a.text.size() > b.text.size());
	return listed(firstOf(longest, most).map(({ target }) => target));
}

function using(survey: Survey, names: readonly string[]): SurveyedScript[] {
	return scriptsWhere(survey, ({ target, members }) => !isTest(target) && names.some((name) => members.has(name)));
}

/** Names the few scripts that do a job, or gives examples where many do. */
function whereFact(job: string, scripts: readonly SurveyedScript[]): string[] {
	if (scripts.isEmpty()) return [];
	if (scripts.size() <= MAX_OWNERS) return [`${job} in ${listed(scripts.map(({ target }) => target))}.`];
	return [`${job} in many scripts, such as ${examplesOf(scripts, 2)}.`];
}

function libraryFact(survey: Survey, job: string, names: readonly string[]): string[] {
	const used = names.filter((name) => survey.required.countOf(name) > 0);
	return used.isEmpty() ? [] : [`For ${job}, scripts require ${listed(used)}.`];
}

/** The calls that other scripts make most on a module that uses remotes. They are the game's own network layer. */
function wrapperFact(survey: Survey, owners: readonly SurveyedScript[]): string[] {
	const names = new Set<string>();
	for (const { target } of owners) if (target.IsA("ModuleScript") && isNetworkName(target.Name)) names.add(target.Name);
	const calls = new Tally<string>();
	for (const each of names.isEmpty() ? [] : survey.scripts) {
		survey.pace();
		if (names.has(each.target.Name)) continue;
		for (const call of each.calls) if (names.has(call.match("^[%w_]*")[0] as string)) calls.add(call);
	}
	const common = calls.top(MAX_CALLS, MIN_CALLERS);
	return common.isEmpty() ? [] : [`The commonest calls to the network layer are ${listed(common)}.`];
}

function isNetworkName(name: string): boolean {
	return ["^net", "network", "remote", "^comm$", "bridge", "packet"].some(
		(word) => name.lower().find(word)[0] !== undefined,
	);
}

/** Yields. */
export function networkFacts(survey: Survey): string[] {
	const folders = new Tally<Instance>();
	for (const { Parent: parent } of survey.remotes) {
		survey.pace();
		if (parent !== undefined) folders.add(parent);
	}
	const home = folders.majority(0.5);
	const isAll = home !== undefined && folders.countOf(home) === folders.total;
	const kept =
		home !== undefined && folders.countOf(home) * 2 > folders.total
			? `${isAll ? "Remotes" : "Most remotes"} are kept in ${listed([home])}.`
			: folders.total > 0
				? `Remotes are kept in several places, such as ${listed(folders.top(2))}.`
				: undefined;
	const makers = scriptsWhere(survey, ({ created }) => REMOTE_CLASSES.some((name) => created.has(name)));
	const [server, client] = [using(survey, SERVER_MEMBERS), using(survey, CLIENT_MEMBERS)];
	return [
		...libraryFact(survey, "networking", NETWORK_LIBRARIES),
		...(kept === undefined ? [] : [kept]),
		...(makers.isEmpty() ? [] : [`Remotes are made at run time in ${examplesOf(makers, MAX_OWNERS)}.`]),
		...whereFact("The server's side of remotes is used", server),
		...whereFact("The client's side of remotes is used", client),
		...wrapperFact(survey, [...server, ...client, ...makers]),
	];
}

/** Yields. */
export function dataFacts(survey: Survey): string[] {
	return [
		...libraryFact(survey, "saved data", DATA_LIBRARIES),
		...whereFact("Data stores are opened", using(survey, STORE_MEMBERS)),
	];
}
