local Format = {}

-- 1200 becomes "1,200".
function Format.amount(value: number): string
	local grouped = string.gsub(string.reverse(tostring(value)), "(%d%d%d)", "%1,")
	return (string.gsub(string.reverse(grouped), "^,", ""))
end

-- 75 becomes "1:15".
function Format.clock(seconds: number): string
	return string.format("%d:%02d", seconds // 60, seconds % 60)
end

return Format
