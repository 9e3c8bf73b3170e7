--!strict
-- The curves of Enum.EasingStyle, each written as it eases in.
local BACK_OVERSHOOT = 1.70158

local function power(exponent: number): (number) -> number
	return function(alpha)
		return alpha ^ exponent
	end
end

local function bounce(alpha: number): number
	local x = (1 - alpha) * 2.75
	local centre, depth = 2.625, 1 / 64
	if x < 1 then
		centre, depth = 0, 1
	elseif x < 2 then
		centre, depth = 1.5, 1 / 4
	elseif x < 2.5 then
		centre, depth = 2.25, 1 / 16
	end
	return depth - (x - centre) ^ 2
end

local CURVES: { [string]: (number) -> number } = {
	Linear = power(1),
	Quad = power(2),
	Cubic = power(3),
	Quart = power(4),
	Quint = power(5),
	Bounce = bounce,
	Sine = function(alpha)
		return 1 - math.cos(alpha * math.pi / 2)
	end,
	Circular = function(alpha)
		return 1 - math.sqrt(1 - alpha ^ 2)
	end,
	Exponential = function(alpha)
		return 2 ^ (10 * alpha - 10)
	end,
	Back = function(alpha)
		return alpha ^ 2 * ((BACK_OVERSHOOT + 1) * alpha - BACK_OVERSHOOT)
	end,
	Elastic = function(alpha)
		return 2 ^ (10 * alpha - 10) * math.cos((alpha - 1) * math.pi * 20 / 3)
	end,
}

local function ease(alpha: number, style: string, direction: string): number
	local curve = CURVES[style]
	if alpha <= 0 or alpha >= 1 then
		return math.clamp(alpha, 0, 1)
	elseif direction == "InOut" then
		return if alpha < 0.5 then curve(alpha * 2) / 2 else 1 - curve(2 - alpha * 2) / 2
	end
	return if direction == "In" then curve(alpha) else 1 - curve(1 - alpha)
end

return ease
