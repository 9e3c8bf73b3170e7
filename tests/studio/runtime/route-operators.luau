--!strict
-- Lune locks its datatypes' metatables, so a script is rewritten to reach them through `datatypes/operators`:
-- `a.b` becomes `__member__(a, "b").b`, `t[k]` becomes `t[__key__(k)]`, and `a / b` becomes `__divide__(a, b)`.
-- That misses `v["x"]`, `/=`, `rawget` and the plugin's own modules.
local typeSyntax = require("./type-syntax")

local KEYWORDS: { [string]: boolean } = {}
for word in
	string.gmatch("and break do else elseif end for function if in local not or repeat return then until while", "%a+")
do
	KEYWORDS[word] = true
end
local UNARY = { ["-"] = true, ["#"] = true, ["not"] = true }
local PRODUCTS = { ["*"] = true, ["%"] = true, ["/"] = true, ["//"] = true }
local DIVISIONS = { ["/"] = " __divide__(", ["//"] = " __floorDivide__(" }

local function isName(token: string): boolean
	return not KEYWORDS[token] and string.find(token, "^[%a_]") ~= nil
end

local function isString(token: string): boolean
	return string.find(token, "^[\"'`]") ~= nil or string.find(token, "^%[[%[=]") ~= nil
end

local function startsArguments(token: string): boolean
	return token == "(" or token == "{" or isString(token)
end

local function startsOperand(token: string): boolean
	return isName(token) or startsArguments(token) or token == "..." or string.find(token, "^%.?%d") ~= nil
end

--- Gives a rewritten copy of a valid script's tokens. It follows operands and brackets, and steps over all the rest.
local function routeOperators(tokens: { string }): { string }
	local output, at = table.clone(tokens), 1
	local scan: () -> ()

	--- Reads a pair of brackets, or a string with its interpolations.
	local function group()
		local first = at
		while string.find(tokens[at], "[({[]", -1) do
			at += 1
			scan()
		end
		if tokens[first] == "[" then
			output[first], output[at] = "[__key__(", ")]"
		end
		at += 1
	end

	--- Whether the type arguments of a call, as in `f<<T>>()`, start here. Luau has no other `<<`.
	local function startsTypeArguments(position: number): boolean
		return tokens[position] == "<" and tokens[position + 1] == "<"
	end

	local function suffixes(first: number)
		while true do
			local token = tokens[at]
			local isMethod = token == ":" and isName(tokens[at + 1]) and tokens[at + 1] ~= "typeof"
			if token == "." or (isMethod and (startsArguments(tokens[at + 2]) or startsTypeArguments(at + 2))) then
				output[first] = ` __member__({output[first]}`
				output[at - 1] ..= `, "{tokens[at + 1]}")`
				at += 2
			elseif token == "[" or startsArguments(token) then
				group()
			elseif startsTypeArguments(at) then
				at = typeSyntax.afterBrackets(tokens, at)
			else
				return
			end
		end
	end

	--- Reads what binds tighter than `*`. False if that is a function or an `if`, which are left to `scan`.
	local function factor(): boolean
		while UNARY[tokens[at]] do
			at += 1
		end
		local first = at
		if not startsOperand(tokens[first]) then
			return false
		end
		group()
		if isName(tokens[first]) or tokens[first] == "(" then
			suffixes(first)
		end
		if tokens[at] == "::" then
			at = typeSyntax.afterType(tokens, at + 1)
		end
		if tokens[at] ~= "^" then
			return true
		end
		at += 1
		return factor()
	end

	local function product()
		local first, isWhole = at, factor()
		while isWhole and PRODUCTS[tokens[at]] do
			local operator = at
			at += 1
			isWhole = factor()
			if isWhole and DIVISIONS[tokens[operator]] then
				output[first], output[operator] = DIVISIONS[tokens[operator]] .. output[first], ","
				output[at - 1] ..= ")"
			end
		end
		-- A minus that follows an operand subtracts, and is no part of the next one.
		at += if tokens[at] == "-" then 1 else 0
	end

	--- Steps over a declaration's name and generic parameters.
	local function skipTo(wanted: string)
		while tokens[at] ~= wanted and at < #tokens do
			at = if tokens[at] == "<" then typeSyntax.afterBrackets(tokens, at) else at + 1
		end
	end

	function scan()
		while at < #tokens and not string.find(tokens[at], "^[)}%]]") do
			local token = tokens[at]
			if token == "function" then
				skipTo("(")
				group()
			elseif token == "type" and isName(tokens[at + 1]) and string.find(tokens[at + 2], "^[=<]") then
				skipTo("=")
				at = typeSyntax.afterType(tokens, at + 1)
			elseif token == ":" or token == "::" then
				at = typeSyntax.afterType(tokens, at + 1)
			elseif UNARY[token] or startsOperand(token) then
				product()
			else
				group()
			end
		end
	end

	scan()
	return output
end

return routeOperators
