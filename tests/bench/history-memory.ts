import { openStudio } from "../studio/driver/studio.ts";
import type { Figure } from "./figure.ts";
import { ADD_SCRIPT, largeScript, smallEdit } from "./large-script.ts";

/** The heap is read in whole kilobytes, so each size's edits are spread over several scripts to add up to enough. */
const SCRIPTS = 10;
const EDITS = 30;
const OBJECTS = 10_000;
const MAX_ESTIMATE_FACTOR = 1.5;

/**
 * `weigh(fill)` gives what a history holds once `fill` has written to it: how far the collected heap falls when the history
 * is dropped. The place, and the simulator's own undo steps, are in both readings.
 */
const WEIGH = `local PlaceHistory = import("studio/history/place-history").PlaceHistory

-- Luau has no call that collects. An allocation puts the collector in debt, and it then takes a step at each chance, such
-- as a concatenation. These make a string that exists already, so they leave no garbage of their own.
local function offerSteps(count)
	local word = string.lower("STEP")
	for _ = 1, count do local _ = word .. "" end
end

local function collect()
	-- Twice, since a cycle that is under way keeps what it has marked already.
	for _ = 1, 2 do
		local witness = setmetatable({ {} }, { __mode = "v" })
		while #witness > 0 do
			pcall(function() buffer.create(2 ^ 20) end)
			offerSteps(2000)
		end
	end
	-- The marking is over. The ballast pays for the sweep.
	local ballast = buffer.create(gcinfo() * 1024)
	offerSteps(500000)
	return gcinfo() * 1024 - buffer.len(ballast)
end

local function liveBytes()
	local last
	for _ = 1, 20 do
		local now = collect()
		if now == last then return now end
		last = now
	end
	error("The heap did not settle.")
end

local function request(history, apply)
	local changes = history:open({ kind = "request" }, "A request")
	history:keep(changes)
	local outcome = history:transact(changes, "A step", function(transaction)
		apply(transaction)
		return { ok = true }
	end)
	assert(outcome.kind == "applied" and #history:entriesOf(changes) > 0, outcome.error or "Nothing was recorded.")
end

local function weigh(fill)
	local held = {}
	-- In a thread of its own, so that no stack keeps the history alive.
	task.spawn(function()
		local history = PlaceHistory.new()
		held.ok, held.problem = pcall(fill, history)
		held.estimate, held.history = history:bytes(), history
	end)
	repeat task.wait() until held.history
	assert(held.ok, held.problem)
	local witness = setmetatable({ held.history }, { __mode = "v" })
	local with = liveBytes()
	held.history = nil
	local without = liveBytes()
	assert(witness[1] == nil, "The history was not collected.")
	return { real = with - without, estimate = held.estimate }
end`;

const EDIT_SCRIPTS = `${WEIGH}
${ADD_SCRIPT}
local readText = import("studio/place/script-text").readText
return weigh(function(history)
	for copy = 1, input.scripts do
		-- Each script gets lines of its own, and no string here is one that the history keeps.
		local function own(text) return (string.gsub(text, "%f[%d]%d+", "%0" .. copy - 1)) end
		local target = addScript("Shop", own(input.source))
		for _, edit in input.edits do
			local before = readText(target)
			local first, last = string.find(before, own(edit.search), 1, true)
			local after = string.sub(before, 1, first - 1) .. own(edit.replacement) .. string.sub(before, last + 1)
			request(history, function(transaction) assert(transaction:write(target, before, after).ok) end)
		end
		-- Studio keeps a script's text outside Luau. Here it would be the same string as the history's copy, and hide it.
		target.Source = ""
		target:Destroy()
	end
end)`;

const CREATE_PARTS = `${WEIGH}
return weigh(function(history)
	request(history, function(transaction)
		for index = 1, input do
			local part = Instance.new("Part")
			part.Name, part.Position = "Brick" .. index, Vector3.new(index, 1, 0)
			assert(transaction:add(part, workspace).ok)
		end
	end)
end)`;

const SET_PROPERTIES = `${WEIGH}
local parts = {}
for index = 1, input do parts[index] = Instance.new("Part", workspace) end
return weigh(function(history)
	request(history, function(transaction)
		for _, part in parts do
			assert(transaction:set({ instance = part, kind = "property", name = "Transparency" }, 0.5).ok)
		end
	end)
end)`;

/** In bytes: on the heap, and by `PlaceHistory.bytes()`. */
interface Weight {
	real: number;
	estimate: number;
}

async function weigh(code: string, input: unknown): Promise<Weight> {
	const studio = await openStudio({ start: false });
	try {
		return await studio.inPlugin<Weight>(code, input);
	} finally {
		await studio.close();
	}
}

/** What a script of this size costs with its first edit, and what each further edit adds. */
async function weighScript(bytes: number): Promise<{ first: Weight; further: Weight }> {
	const { source } = largeScript("Shop", bytes);
	const edits = Array.from({ length: EDITS }, (_, index) => smallEdit(index + 1));
	const one = await weigh(EDIT_SCRIPTS, { source, scripts: SCRIPTS, edits: edits.slice(0, 1) });
	const all = await weigh(EDIT_SCRIPTS, { source, scripts: SCRIPTS, edits });
	const added = (field: keyof Weight) => (all[field] - one[field]) / SCRIPTS / (EDITS - 1);
	return {
		first: { real: one.real / SCRIPTS, estimate: one.estimate / SCRIPTS },
		further: { real: added("real"), estimate: added("estimate") },
	};
}

const kilobytes = (bytes: number) => `${(bytes / 1000).toFixed(bytes < 10_000 ? 2 : 0)} KB`;

function estimateFigure(what: string, { real, estimate }: Weight): Figure {
	return {
		what: `The factor by which the history's estimate is off, either way: ${what}`,
		value: Math.max(real / estimate, estimate / real),
		atMost: MAX_ESTIMATE_FACTOR,
		detail: `${kilobytes(estimate)} estimated, ${kilobytes(real)} on the heap`,
	};
}

/** What the history keeps on the Luau heap, and how near its own estimate comes. */
export async function historyMemory(): Promise<Figure[]> {
	const [small, large] = [await weighScript(25_000), await weighScript(250_000)];
	return [
		{
			what: "Memory that the history keeps for an edit, 250 KB script over 25 KB",
			value: large.further.real / small.further.real,
			atMost: 1.2,
			detail: `${kilobytes(large.further.real)} over ${kilobytes(small.further.real)}`,
		},
		{
			what: "Memory that it keeps once for a 250 KB script, with its first edit",
			value: large.first.real / 1000,
			unit: " KB",
			detail: `${kilobytes(small.first.real)} for a 25 KB script`,
		},
		estimateFigure("a 250 KB script", large.first),
		estimateFigure("each further edit of it", large.further),
		estimateFigure("10,000 created parts", await weigh(CREATE_PARTS, OBJECTS)),
		estimateFigure("10,000 property changes", await weigh(SET_PROPERTIES, OBJECTS)),
	];
}
