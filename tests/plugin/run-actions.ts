import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { openStudio, type Studio, type StudioOptions } from "../studio/driver/studio.ts";

export interface TestAction {
	type: string;
	[argument: string]: unknown;
}

/** The runner's outcome. `text` is its reading, report, error or message, whichever it has. */
export interface Outcome {
	kind: "read" | "applied" | "failed" | "blocked" | "read-only" | "declined" | "stopped";
	text: string;
	printed?: string;
	/** The kind of each approval that was asked for. */
	asked: string[];
}

export interface RunOptions {
	readOnly?: boolean;
	/** The answer to every approval: yes, unless given. */
	approve?: boolean;
	/** Each answer takes a frame, as when the developer is shown the question. */
	isShown?: boolean;
}

/**
 * Luau for `studio.inPlugin` that defines `request` (`history`, `changes`, `seen`, `turn`) and `run(action, options?)`. Each
 * action is a turn of its own, and the model sees whatever script text it shows. `options` may hold an `isStopped`.
 */
export const RUNNER = `
if not _G.request then
	local history = import("studio/history/place-history").PlaceHistory.new()
	local changes = history:open({ kind = "request" }, "Request")
	_G.request = { history = history, changes = changes, seen = import("actions/seen-scripts").SeenScripts.new(), turn = 0 }
end
local request = _G.request
local function run(action, options)
	options = options or {}
	request.turn += 1
	local asked = {}
	local outcome = import("actions/runner").runAction({
		action = action,
		title = action.type,
		history = request.history,
		changes = request.changes,
		seen = request.seen,
		turn = request.turn,
		readOnly = options.readOnly == true,
		approve = function(approval)
			table.insert(asked, approval.kind)
			if options.isShown then task.wait() end
			return options.approve ~= false
		end,
		isStopped = options.isStopped or function() return false end,
	})
	local shown = outcome.shown or (outcome.reading and outcome.reading.shown)
	if shown then request.seen:learn(shown, request.turn + 1) end
	local text = outcome.text or outcome.report or outcome.error or outcome.message or ""
	return { kind = outcome.kind, text = text, printed = outcome.printed, asked = asked }
end
`;

const CLEAR = `for _, name in { "Workspace", "Lighting", "ReplicatedFirst", "ReplicatedStorage", "ServerScriptService",
	"ServerStorage", "StarterGui", "StarterPack", "StarterPlayer" } do
	local function visit(parent)
		for _, object in parent:GetChildren() do
			if input then _G.original[object] = true end
			if _G.original[object] then visit(object) else object.Parent = nil end
		end
	end
	_G.original = _G.original or {}
	visit(game:GetService(name))
end`;

/** As the relay sends it: Studio's decoder would drop a `null`. */
function withoutNulls(value: unknown): unknown {
	return JSON.parse(JSON.stringify(value, (_, item: unknown) => (item === null ? { type: "nil" } : item)));
}

/** Runs actions in order through the plugin's real runner, all in the current request. */
export async function runActions(studio: Studio, actions: TestAction[], options: RunOptions = {}): Promise<Outcome[]> {
	const outcomes = await studio.inPlugin<Outcome[]>(
		`${RUNNER}
		local outcomes = {}
		for index, action in input.actions do outcomes[index] = run(action, input.options) end
		return outcomes`,
		{ actions: withoutNulls(actions), options },
	);
	return Object.values(outcomes).map((outcome) => ({ ...outcome, asked: Object.values(outcome.asked) }));
}

/** Starts another request: an empty change set, and a model that has seen no script. */
export async function newRequest(studio: Studio): Promise<void> {
	await studio.inPlugin("_G.request = nil");
}

export interface Bench {
	studio: Studio;
	run(action: TestAction, options?: RunOptions): Promise<Outcome>;
	/** The text of an action that must succeed. */
	pass(action: TestAction): Promise<string>;
	/** The error of an action that must fail. */
	refusal(action: TestAction): Promise<string>;
}

/** One Studio for a file's tests, with no widget. After each test, what it added goes and a new request starts. */
export function useActions(options: StudioOptions = {}): Bench {
	const textOf = async (action: TestAction, kinds: Outcome["kind"][]) => {
		const { kind, text } = await bench.run(action);
		expect(kinds, text).toContain(kind);
		return text;
	};
	const bench: Bench = {
		studio: undefined as never,
		run: async (action, runOptions) => (await runActions(bench.studio, [action], runOptions))[0] as Outcome,
		pass: (action) => textOf(action, ["read", "applied"]),
		refusal: (action) => textOf(action, ["failed"]),
	};
	let knownErrors = 0;
	beforeAll(async () => {
		bench.studio = await openStudio({ start: false, ...options });
		await bench.studio.luau(CLEAR, true);
	});
	afterEach(async () => {
		const errors = Object.values(await bench.studio.errors()).slice(knownErrors);
		knownErrors += errors.length;
		await bench.studio.luau(CLEAR);
		await newRequest(bench.studio);
		expect(errors).toEqual([]);
	});
	afterAll(() => bench.studio.close());
	return bench;
}
