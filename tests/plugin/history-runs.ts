/**
 * Luau for `studio.inPlugin`. For each seed from `input.first` to `input.last` it plays a random day's work through a real
 * session, with a scripted model and no widget or relay. It gives how often each thing happened, and the first failure.
 *
 * Every name, value and line that is written is unique, so its author can be told from the place alone.
 */
export const PLAY_SEEDS = String.raw`
local History = game:GetService("ChangeHistoryService")
local Editor = game:GetService("ScriptEditorService")
local Turn, RelayLink = import("connection/turn").Turn, import("connection/relay-link").RelayLink
local McpInbox, addressOf = import("app/mcp/inbox").McpInbox, import("studio/place/address").addressOf

local replyWith, inbox
function RelayLink:connect() end
function RelayLink:startTurn()
	local turn, planned = Turn.new(function() end), {}
	for index in replyWith do planned[index] = { id = tostring(index), title = "Step " .. index } end
	if #planned > 0 then turn:push({ kind = "plan", goal = "Goal", steps = planned }) end
	for index, action in replyWith do turn:push({ kind = "step", id = tostring(index), action = action }) end
	turn:push({ kind = "end", outcome = "complete", reply = "A reply." })
	replyWith = {}
	return turn
end
_G.newInbox = _G.newInbox or McpInbox.new
McpInbox.new = function(...)
	inbox = _G.newInbox(...)
	return inbox
end

local counts = {}
local function count(what) counts[what] = (counts[what] or 0) + 1 end

local function play(seed, trace)
	local random, serial = Random.new(seed), 0
	local function pick(list) return if #list > 0 then list[random:NextInteger(1, #list)] else nil end
	local function unique(prefix)
		serial += 1
		return prefix .. serial
	end
	local function make(className, name, parent)
		local made = Instance.new(className)
		made.Name, made.Parent = name, parent
		return made
	end
	local function say(...) table.insert(trace, table.concat({ ... }, " ")) end

	local scene = make("Folder", "Scene", workspace)
	local box = make("Folder", "Box", scene)
	make("StringValue", "Label", make("Folder", "Inner", box))
	make("StringValue", "Sign", scene)
	for name, parent in { Main = scene, Other = box } do
		make("Script", name, parent).Source = 'print("a")\nprint("b")\n\ndo\n\tprint("c")\nend\n\ndo\n\tprint("d")\nend\n'
	end

	local function all(className)
		local found = {}
		for _, object in scene:GetDescendants() do
			if object:IsA(className or "Instance") then table.insert(found, object) end
		end
		table.sort(found, function(a, b) return a.Name < b.Name end)
		return found
	end
	local function holder()
		local folders = all("Folder")
		table.insert(folders, scene)
		return pick(folders)
	end
	local function read()
		local place = {}
		for _, object in scene:GetDescendants() do
			place[object] = {
				Parent = object.Parent,
				Value = if object:IsA("StringValue") then object.Value else nil,
				Tier = object:GetAttribute("Tier"),
				Source = if object:IsA("Script") then Editor:GetEditorSource(object) else nil,
			}
		end
		return place
	end
	--- Each thing in the place that this author wrote, with the object that holds it.
	local function marksOf(author, place)
		local marks = {}
		for object, fields in place do
			for _, text in { object.Name, fields.Value or "", fields.Tier or "", fields.Source or "" } do
				for mark in string.gmatch(text, author .. "%d+") do marks[mark] = object end
			end
		end
		return marks
	end

	local saved, session, stores, commands = {}, nil, nil, nil
	local baseline, works, handMoved, excused
	local function load()
		session = import("app/session").startSession({
			owner = plugin,
			storage = { isUnreadable = function() return false end, read = function(key) return saved[key] end, write = function(key, value) saved[key] = value return true end },
			widget = { isOpen = function() return true end, reveal = function() end },
		})
		session.open()
		stores, commands = session.stores, session.commands
		History:ResetWaypoints()
		baseline, works, handMoved, excused = read(), {}, {}, {}
	end
	load()
	_G.cleanUp = function()
		session.dispose()
		scene.Parent = nil
	end

	--- Answers each question with the first of these choices that it offers. Gives the text of their rows.
	local function finish(choices, isDone)
		local named = {}
		repeat
			local question = stores.question()
			if question then
				for _, row in question.rows or {} do table.insert(named, row.text .. " " .. row.note) end
				local offered, choice = {}, "no"
				for _, each in question.choices do offered[each.id] = true end
				for index = #choices, 1, -1 do choice = if offered[choices[index]] then choices[index] else choice end
				-- A step that keeps failing is skipped.
				if offered.stop then choice = "no" end
				say("  asked", table.concat(named, "; "), "->", choice)
				count("question " .. choice)
				commands.answer(question.id, choice)
			end
			task.wait()
		until stores.activity() == nil and stores.question() == nil and (isDone == nil or isDone())
		return table.concat(named, "\n")
	end
	local function callMcp(work)
		local id = unique("call")
		local agent = { id = "client", name = "Client", readOnly = false }
		local call = { id = id, title = "Call", seconds = 1000, agent = agent, work = work }
		task.spawn(inbox.afterPoll, { epoch = "same", outside = { agents = {}, withdrawn = {}, calls = { call } } })
		return finish({ "yes" }, function() return inbox.calls[id] == nil end)
	end

	local function changeLine(object, mark)
		local lines = string.split(Editor:GetEditorSource(object), "\n")
		local at, how = random:NextInteger(1, #lines), random:NextInteger(1, 4)
		local isPrint = string.find(lines[at], "print") ~= nil
		if how == 1 and isPrint then
			table.remove(lines, at)
		elseif how == 2 and isPrint then
			lines[at] = 'print("' .. mark .. '")'
		else
			table.insert(lines, at, 'print("' .. mark .. '")')
		end
		return table.concat(lines, "\n"), how <= 2 and isPrint
	end
	local function anyAction(edited)
		local object, value, script, how = pick(all()), pick(all("StringValue")), pick(all("Script")), random:NextInteger(1, 11)
		local mark = unique("ours")
		if how <= 3 and script and not edited[script] then
			edited[script] = true
			local source = changeLine(script, mark) .. (if how == 1 then 'print("' .. unique("ours") .. '")\n' else "")
			return { type = "edit_script", path = addressOf(script), source = source, verbatim = true }
		elseif how == 4 and value then
			return { type = "set_properties", path = addressOf(value), properties = { Value = mark } }
		elseif how == 5 and object then
			return { type = "set_properties", path = addressOf(object), attributes = { Tier = mark } }
		elseif how == 6 and object then
			return { type = "delete_object", path = addressOf(object) }
		elseif how == 7 and object then
			return { type = "move_object", path = addressOf(object), parent = addressOf(holder()) }
		elseif how == 8 and value then
			return { type = "run_code", code = "game." .. addressOf(value) .. '.Value = "' .. mark .. '"' }
		elseif how == 11 and script and next(edited) == nil then
			for _, each in all("Script") do edited[each] = true end
			count("replace_text")
			local find = 'print("' .. pick({ "a", "b", "c", "d" }) .. '")'
			return { type = "replace_text", path = addressOf(holder()), find = find, replace = 'print("' .. mark .. '")' }
		elseif how == 9 then
			return { type = "create_script", name = mark, parent = addressOf(holder()), source = 'print("a")\nprint("b")\n' }
		end
		local children = { { className = "StringValue", name = unique("ours") } }
		return { type = "create_instance", className = "Folder", name = mark, parent = addressOf(holder()), children = children }
	end

	local function viewOf(work)
		for _, change in stores.mcpChanges() do
			if change.id == work.id then
				return { changes = if change.undone then "undone" elseif change.partlyUndone then "partial" else "applied" }
			end
		end
		for _, item in stores.chatItems() do
			if item.kind == "result" and item.requestId == work.id then return item end
		end
		error("no card for " .. work.id)
	end
	local function build(viaMcp)
		local actions, edited, before = {}, {}, read()
		for index = 1, random:NextInteger(1, 3) do
			actions[index] = anyAction(edited)
			local action = actions[index]
			say(if viaMcp then "mcp" else "request", action.type, action.path or action.name or action.code, action.parent or "", (string.gsub(action.source or "", "\n", "|")))
		end
		local id
		if viaMcp then
			local known = #stores.mcpChanges()
			callMcp({ kind = "actions", actions = actions, keepGoing = true })
			id = (stores.mcpChanges()[known + 1] or {}).id
		else
			replyWith = actions
			commands.send("request")
			finish({ "yes" })
			local card
			for _, item in stores.chatItems() do card = if item.kind == "result" then item elseif item.kind == "user" then nil else card end
			id = card and card.changes ~= "none" and card.requestId
		end
		local after, marks = read(), {}
		local old, mine = marksOf("ours", before), marksOf("mine", after)
		for mark, object in marksOf("ours", after) do marks[mark] = if old[mark] then nil else object end
		-- What a request overwrote or deleted was its job, and Redo may do it again.
		for mark in marksOf("mine", before) do excused[mark] = excused[mark] or not mine[mark] end
		if id then table.insert(works, { id = id, marks = marks, isMcp = viaMcp }) end
		assert(id or next(marks) == nil, "something was changed with no card")
	end

	local function editByHand()
		local object, value, script, how = pick(all()), pick(all("StringValue")), pick(all("Script")), random:NextInteger(1, 8)
		local mark = unique("mine")
		if how <= 3 and script then
			local source, removedLine = changeLine(script, mark)
			say("types", script.Name, (string.gsub(source, "\n", "|")))
			script.Source = source
			if removedLine then handMoved[script] = handMoved[script] or "text" end
		elseif how == 4 and value then
			say("sets", value.Name, mark)
			value.Value = mark
		elseif how == 5 and object then
			say("tags", object.Name, mark)
			object:SetAttribute("Tier", mark)
		elseif how == 6 and object then
			local parent = if random:NextNumber() < 0.5 then holder() else nil
			if parent == object or (parent and parent:IsDescendantOf(object)) then return end
			say("moves", object.Name, "to", tostring(parent))
			handMoved[object], handMoved.any = "parent", true
			object.Parent = parent
		else
			say("adds", mark, "to", make("StringValue", mark, holder()).Parent.Name)
		end
		History:SetWaypoint("By hand")
		task.wait(1.1)
	end

	--- Runs one of our reverts, and checks that all of the developer's work that it took away was named in a question.
	local function watched(revert)
		local before = read()
		local named = revert() or ""
		local left = marksOf("mine", read())
		for mark, object in marksOf("mine", before) do
			if left[mark] or excused[mark] then continue end
			local isNamed = false
			while object ~= scene and not isNamed do
				isNamed, object = string.find(named, "%f[%w]" .. object.Name .. "%f[%W]") ~= nil, before[object].Parent
			end
			assert(isNamed, mark .. " was lost with no question that names it")
			count("named loss")
		end
	end
	local function anyChoices() return pick({ { "yes", "rest" }, { "rest" }, { "rest", "yes" }, { "no" } }) end
	local function toggle(work, isUndo, choices)
		say(if isUndo then "undo" else "redo", tostring(table.find(works, work)))
		watched(function()
			(if isUndo then commands.undoRequest else commands.redoRequest)(work.id)
			return finish(choices)
		end)
	end

	local function checkCards()
		task.wait()
		local present = marksOf("ours", read())
		for index, work in works do
			local view = viewOf(work)
			local isWhole = view.changes == "applied" and view.lines and not string.find(table.concat(view.lines), "changed since")
			for mark, object in work.marks do
				if view.changes == "undone" and not handMoved.any then
					assert(not present[mark], "card " .. index .. " says undone, but " .. mark .. " is there")
				elseif isWhole and not (object.Name == mark and object:IsA("StringValue")) then
					assert(present[mark], "card " .. index .. " says that all is there, but " .. mark .. " is not")
				end
			end
			count("card " .. view.changes)
		end
		for object, mark in stores.fileMarks() do
			assert(mark.state == "error" or object:IsDescendantOf(game) == (mark.state ~= "deleted"), "Files says " .. mark.state .. " of " .. object.Name)
		end
	end

	for _ = 1, random:NextInteger(6, 16) do
		local how, work = random:NextInteger(1, 100), pick(works)
		if how <= 26 or not work then
			build(false)
		elseif how <= 36 then
			build(true)
		elseif how <= 54 then
			editByHand()
		elseif how <= 76 then
			local state = viewOf(work).changes
			toggle(work, state == "applied" or (state == "partial" and how % 2 == 0), anyChoices())
		elseif how <= 80 then
			local kind = pick({ "undo", "undo", "redo" })
			say("mcp", kind)
			watched(function() callMcp({ kind = kind }) end)
		elseif how <= 88 then
			commands.openReview(work.id)
			local entry = pick(stores.review().entries)
			local hunk = if entry.hunks then random:NextInteger(1, #entry.hunks) - 1 else nil
			say("toggles", tostring(table.find(works, work)), entry.name, entry.kind, tostring(hunk))
			count(if hunk then "hunk" else "entry")
			watched(function()
				commands.toggleEntry(entry.id, hunk)
				return finish(anyChoices())
			end)
			commands.closeReview()
		elseif how <= 91 then
			local links = {}
			for _, item in stores.chatItems() do
				if item.restore then table.insert(links, item.id) end
			end
			local link = pick(links)
			say("restores", tostring(link))
			if link then count("restore") end
			watched(function()
				commands.toggleRestore(link or 0)
				return finish(anyChoices())
			end)
		elseif how <= 98 then
			local isUndo = how <= 96
			if (if isUndo then History:GetCanUndo() else History:GetCanRedo()) then
				say(if isUndo then "ctrl+z" else "ctrl+y")
				count("Studio's undo")
				if isUndo then History:Undo() else History:Redo() end
				task.wait(1.1)
			end
		else
			say("reloads")
			count("reload")
			session.dispose()
			load()
			for _, item in stores.chatItems() do
				assert(item.kind ~= "result" or item.changes == "saved" or item.changes == "none", "an old card offers undo")
			end
		end
		checkCards()
	end

	-- Undoing one can bring back what another needs, so this goes round a few times.
	local isStanding
	for _ = 1, 4 do
		local order = table.clone(works)
		random:Shuffle(order)
		for _, work in order do
			local state = viewOf(work).changes
			if state == "applied" or state == "partial" then toggle(work, true, { "yes", "rest" }) end
		end
		isStanding = false
		for _, work in works do
			local state = viewOf(work).changes
			isStanding = isStanding or state == "applied" or state == "partial"
		end
	end
	checkCards()
	assert(not isStanding or handMoved.any, "something cannot be undone")
	if isStanding then return count("stuck behind a move by hand") end

	local place, old = read(), marksOf("ours", baseline)
	for mark, object in marksOf("ours", place) do
		local isKeptByHand = false
		while object ~= scene do isKeptByHand, object = isKeptByHand or handMoved[object] == "parent", object.Parent end
		assert(old[mark] or isKeptByHand, mark .. " is left after undoing everything")
	end
	for object, was in baseline do
		local now = place[object]
		assert(now or handMoved.any, object.Name .. " has not come back")
		for _, field in if now then { "Parent", "Value", "Tier", "Source" } else {} do
			local value, wanted = now[field], was[field]
			if field == "Source" and value then
				local function withoutMine(text) return (string.gsub(text, 'print%("mine%d+"%)\n', "")) end
				value, wanted = withoutMine(value), withoutMine(wanted)
			end
			local isTheirs = if field == "Source" then handMoved[object]
				elseif field == "Parent" then handMoved[object] == "parent"
				else string.find(tostring(value), "mine")
			assert(value == wanted or isTheirs, object.Name .. "." .. field .. " is " .. tostring(value) .. ", not " .. tostring(wanted))
		end
	end
	return count("restored")
end

for seed = input.first, input.last do
	local trace = {}
	local passed, problem = pcall(play, seed, trace)
	_G.cleanUp()
	if not passed then return { counts = counts, failure = "Seed " .. seed .. ": " .. problem .. "\n" .. table.concat(trace, "\n") } end
end
return { counts = counts }`;
