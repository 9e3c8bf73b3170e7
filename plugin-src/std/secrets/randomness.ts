/** Above this share of letters in runs that could be words, a text was written by a person. */
const MAX_WORD_SHARE = 0.6;
const MIN_DIGIT_GROUPS = 3;

function count(text: string, pattern: string): number {
	return text.gsub(pattern, "")[1];
}

/** Whether a literal looks generated, unlike a name such as `PlayerData_v2_2024` or a number such as an asset id. */
export function isRandom(text: string): boolean {
	const letters = count(text, "%a");
	if (letters === 0) return false;
	const digitGroups = count(text, "%d+");
	if (digitGroups >= MIN_DIGIT_GROUPS && count(text, "_") < 2) return true;
	// With only one case and few digits, nothing tells it from words.
	if ([0, letters].includes(count(text, "%u"))) return false;
	const outsideWords = text.gsub("%u?%l%l%l+", " ")[0].gsub("%f[%w]%u%u%u+%f[%W]", " ")[0];
	return 1 - count(outsideWords, "%a") / letters < MAX_WORD_SHARE;
}
