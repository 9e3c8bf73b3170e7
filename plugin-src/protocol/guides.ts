import type { GuideTopic } from "./declaration";

/** What the model is told of one subject, only when a request needs it. Its actions are those declared with its topic. */
export interface Guide {
	readonly topic: GuideTopic;
	/** Its one line in the fixed prompt, from which a model decides to ask for it. */
	readonly summary: string;
	/** Pitfalls that hold for the chat and for MCP clients. Clients are not offered a guide that has none. */
	readonly advice?: readonly string[];
	/** What only the chat's model is told, such as a pattern in the reply format. */
	readonly chatAdvice: readonly string[];
	/** It is attached to a request if any of these holds. */
	readonly when: readonly GuideTrigger[];
}

/** Holds when all that it gives is true. */
export interface GuideTrigger {
	/** The place's scripts are at least this large together. */
	readonly minCodeBytes?: number;
	/**
	 * The request holds one of these, which `|` separates. Case and accents are ignored. In Latin letters a cue must begin
	 * a word, so a stem does for all its forms.
	 */
	readonly cues?: string;
	/** The request has a word that is spelt as code is, such as `addCoins` or `MAX_SPEED`, whatever its language. */
	readonly namesCode?: boolean;
}

const RENAME_CUES =
	"renam|everywhere|every script|all scripts|references|callers|renombr|renome|renomm|rinomin|umbenenn|benenne|hernoem|ganti nama|đổi tên|zmień nazw|adlandır|переимен|перейм|重命名|改名|名前を変|リネーム|이름을 바|이름 변경|เปลี่ยนชื่อ|تسمية|नाम बदल";
const HISTORY_CUES =
	"since|broke|stopped working|used to|no longer|last update|yesterday|what changed|history|desde|dejó de|ya no|parou de|quebr|depuis|seit|nicht mehr|non funziona più|sinds|sejak|kể từ|przestał|bozul|слома|переста|после обновл|更新|坏了|壞了|动不了|動かなく|壊れ|アップデート|업데이트|고장|อัปเดต|منذ|تحديث|अपडेट";

/** Every guide, in the order in which they follow the fixed prompt. In a small window the later ones give way first. */
export const GUIDES: readonly Guide[] = [
	{
		topic: "large_code",
		summary: "references, renames, outlines, past changes",
		advice: [
			"To rename, use one replace_text with wholeWord, not an edit for each script. It changes strings and comments too, and no object's name: rename a remote or module with move_object as well.",
			"A common word may name other things too: check with find_references, give its count as expect, or narrow path or find.",
			"Before you change a function's parameters, find its callers. Leave vendored packages alone.",
			"If something used to work, start with read_history.",
		],
		chatAdvice: [
			"In a large place you are shown a map of modules, the likeliest pieces with their line ranges, and signatures of what they call. Edit shown lines with no further read, and finish in this reply if they are enough. If not, ask for all that you may need at once, by symbol, not whole scripts:",
			'```json\n{"action": {"type": "read_script", "path": "ServerScriptService.Shop", "symbol": "Shop.buy"}}\n```',
			'```json\n{"action": {"type": "find_references", "name": "addCoins"}}\n```',
		],
		when: [
			// More than a request can show whole.
			{ minCodeBytes: 24_000 },
			{ minCodeBytes: 1, namesCode: true },
			{ minCodeBytes: 1, cues: RENAME_CUES },
			{ cues: HISTORY_CUES },
		],
	},
];
