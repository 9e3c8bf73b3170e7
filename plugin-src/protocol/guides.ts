import type { GuideTopic } from "./declaration";
import { TERRAIN_ADVICE } from "./guide-texts/terrain";
import { CHARACTERS_ADVICE } from "./guide-texts/characters";
import { COMBAT_ADVICE } from "./guide-texts/combat";
import { SOUND_ADVICE } from "./guide-texts/sound";
import { INTERFACES_ADVICE, INTERFACES_PATTERN } from "./guide-texts/interfaces";
import { REMOTES_ADVICE } from "./guide-texts/remotes";
import { ROUNDS_ADVICE } from "./guide-texts/rounds";
import { PURCHASES_ADVICE, SAVING_ADVICE } from "./guide-texts/saving";

/** What the model is told of one subject, only when a request needs it. Its actions are those declared with its topic. */
export interface Guide {
	readonly topic: GuideTopic;
	/** Its one line in the fixed prompt, from which a model decides to ask for it. Topics that say enough share a line. */
	readonly summary?: string;
	/** Pitfalls that hold for the chat and for MCP clients. Clients are not offered a guide that has none. */
	readonly advice?: readonly string[];
	/** What only the chat's model is told, such as a pattern in the reply format. */
	readonly chatAdvice: readonly string[];
	/** The guides that come with it: `now` ahead of all others, and `later` once a long job's first stage has ended. */
	readonly brings?: { readonly now: readonly GuideTopic[]; readonly later: readonly GuideTopic[] };
	/** It is attached to a request if any of these holds. */
	readonly when: readonly GuideTrigger[];
}

/** Holds when all that it gives is true. */
export interface GuideTrigger {
	/** The place's scripts are at least this large together. */
	readonly minCodeBytes?: number;
	/** They are at most this large, so there is no game yet. */
	readonly maxCodeBytes?: number;
	/**
	 * The request holds one of these, which `|` separates. Case and accents are ignored. In Latin letters a cue must begin
	 * a word, so a stem does for all its forms.
	 */
	readonly cues?: string;
	/** The model takes a prompt of at least this size. */
	readonly minWindowBytes?: number;
	/** One of the place's scripts holds this text. */
	readonly inCode?: string;
	/** The request has a word that is spelt as code is, such as `addCoins` or `MAX_SPEED`, whatever its language. */
	readonly namesCode?: boolean;
	/** The request is at least this long, as one that lists many wishes is in any language. */
	readonly minRequestBytes?: number;
	/** The request may change the place, and is not a command with rules of its own. */
	readonly builds?: boolean;
}

const RENAME_CUES =
	"renam|everywhere|every script|all scripts|references|callers|renombr|renome|renomm|rinomin|umbenenn|benenne|hernoem|ganti nama|đổi tên|zmień nazw|adlandır|переимен|перейм|重命名|改名|名前を変|リネーム|이름을 바|이름 변경|เปลี่ยนชื่อ|تسمية|नाम बदल";
const HISTORY_CUES =
	"since|broke|stopped working|used to|no longer|last update|yesterday|what changed|history|desde|dejó de|ya no|parou de|quebr|depuis|seit|nicht mehr|non funziona più|sinds|sejak|kể từ|przestał|bozul|слома|переста|после обновл|更新|坏了|壞了|动不了|動かなく|壊れ|アップデート|업데이트|고장|อัปเดต|منذ|تحديث|अपडेट";

const WHOLE_JOB_CUES =
	"whole|entire|complete|full game|from scratch|migrat|rewrite|in stages|tycoon|simulator|rpg|juego|jogo|un jeu|spiel|gioco|oyun|permainan|игру|ゲームを|게임을|游戏|遊戲";

const GAME_CUES = "game |tycoon|simulator|rpg|juego|jogo|jeu |spiel|gioco|oyun|permainan|игр|ゲーム|게임|游戏|遊戲";

const SAVING_CUES =
	"save|saving|datastore|data store|persist|rejoin|progress|profilestore|profileservice|log back|come back|guardar|guarde|salv|sauvegard|speicher|opslaan|simpan|lưu|zapis|kaydet|сохран|збер|保存|存档|セーブ|저장|บันทึก|حفظ|सेव";
/** How players report a lost save, without knowing that it is one. */
const LOSS_CUES = "wipe|lost|lose|losing|gone|reset|rollback|rolled back|start over|from scratch";
export const INTERFACE_CUES =
	"gui|ui |hud|menu|interface|inventory|phone|mobile|menú|interfaz|меню|интерфейс|界面|菜单|メニュー|메뉴";
const PURCHASE_CUES =
	"robux|gamepass|game pass|pass |passes|vip|developer product|dev product|coin pack|gem pack|purchas|receipt|moneti|donat|marketplace|pase |passe|робукс|геймпас|通行证|ゲームパス|ロバックス|게임패스|로벅스";

const LOOKING_CUES =
	"look|see |screenshot|picture|viewport|how big|how tall|how far|size|overlap|float|phone|mobile|tablet|layout|captura|móvil|celular|téléphone|handy|скриншот|телефон|截图|手机|スマホ|스크린샷|모바일";

const TERRAIN_CUES =
	"terrain|island|hill|mountain|lake|river|ocean|beach|cave|desert|landscape|forest|lighting|night|sunset|fog|terreno|isla|ilha|île|insel|ландшафт|остров|地形|岛|지형|섬";
const CHARACTERS_CUES =
	"npc|zombie|enemy|enemies|monster|boss|guard|villager|shopkeeper|rig |dummy|animat|enemigo|inimigo|ennemi|gegner|зомби|враг|敌人|僵尸|ゾンビ|좀비";
const COMBAT_CUES =
	"sword|gun |guns|weapon|tool |tools|combat|fight|attack|damage|shoot|pvp|espada|arma |épée|waffe|меч|оруж|武器|무기";
const SOUND_CUES =
	"sound|music|audio|sfx|song|image|icon|decal|texture|sonido|música|musique|musik|звук|музык|音|소리|음악";

/** Every guide, in the order in which they follow the fixed prompt. Where not all fit, the later ones give way first. */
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
	{
		topic: "long_jobs",
		summary: "work too large for one reply",
		chatAdvice: [
			'A job too large for one reply (over about 12 steps or 400 lines), or whose later part depends on how the first turns out, is built in stages. Say briefly what the stages are, then write only the first, with "more": true in its plan: {"goal": "…", "more": true, "steps": […]}.',
			'You then get its results and write the next plan, whose ids may start at 1 again. Leave "more" out of the last. If nothing is left, write {"more": false} in a json fence.',
			"Each stage costs a request, so use few, put what others need first, and never repeat a finished step.",
		],
		when: [{ minRequestBytes: 200 }, { cues: WHOLE_JOB_CUES }],
	},
	{
		topic: "whole_games",
		chatAdvice: [
			"If a whole game is asked for, ask nothing back: choose a small design that is fun at once, and finish it. It needs a world with a look of its own, a goal that is shown on screen, a way to win or lose, an interface that fits a phone, sounds and music, and progress that is saved.",
			'Use two stages, of up to 16 steps. First, with "more": true and no scripts: the ground, the spawn, lighting, models of several coloured parts (cloned to positions), sounds. You then get guides for the rest. Second: characters, tools, the interface, scripts, and two scenarios, one for the main loop and one for saving.',
		],
		brings: {
			now: ["long_jobs", "terrain", "sound", "space"],
			later: ["scenarios", "saving", "characters", "combat", "rounds", "interfaces", "remotes"],
		},
		when: [
			{ builds: true, maxCodeBytes: 2000, cues: GAME_CUES },
			{ builds: true, cues: "whole game|full game|complete game|entire game|new game" },
		],
	},
	{
		topic: "scenarios",
		summary: "prove behaviour by playing it",
		advice: [
			"A scenario's code runs on the server of a fresh playtest, once every player has spawned. It stops at its first failure. Players act through real input, and each act waits for what it needs. Use 1 player unless the feature needs more (up to 4), and raise seconds only past 90.",
			[
				"```luau",
				"local me = test.player(1) -- me.player is the Player",
				'local coins = me.player:WaitForChild("leaderstats").Coins',
				"coins.Value = 120 -- set-up may use the server",
				"me:trigger(workspace.Shop.Counter) -- walks into range of its ProximityPrompt, and holds the key",
				'me:click("Buy sword") -- a visible button by its text or path (a second argument picks by the text beside it), or an object with a ClickDetector',
				'test.expect("the sword costs 50 coins", function() return coins.Value == 70 end) -- waits 5 s, or a third argument',
				'me:sees("Owned") -- whole words on the screen or on signs, but not the leaderboard or hotbar. doesNotSee waits until they are gone',
				'me:fire(game.ReplicatedStorage.Buy, "Sword", -1) -- from the client, as an exploiter. A RemoteFunction gives its results',
				'test.never("a second sword is sold", function() return coins.Value ~= 70 end) -- watches 2 s, or a third argument',
				"```",
			].join("\n"),
			'More acts: me:walkTo(part, model, player or Vector3), which jumps gaps and goes round walls; me:tryWalkTo(target), straight, true if it arrives; me:teleport(target); me:touch(part), which drops the player on it; me:type(textBox path or placeholder, text); me:press("E", seconds?); me:hold(key); me:release(key); me:useTool(name, target?), which equips, faces and clicks, but does not walk; me:die(); me:respawn(), which kills if need be and waits; me:leave(). test.try(f) gives false, in place of failing, if the game rightly refuses an act in f. Acts are about 0.5 s apart; in test.together(f, g) they come at the same moment, also for one player.',
			'For conditions: me:canSee(text); me:get(object or "Gui.Frame", property) as that client has it; me:position(); me:wasKicked().',
			"Prove what was asked for, by the player's own acts. Expect exact values (but properties hold decimals only roughly) on the server, and what the player sees. Then try to break it: do it twice, too early, without enough, after a respawn, and fire each remote with what the interface would never send. After a reward, use never to catch a second one. Nothing may depend on luck or on exact timing. Health heals 1% a second, and a new character may have a ForceField.",
		],
		chatAdvice: [
			"End the plan of any feature that has behaviour with its scenario, in the same reply. A change of looks or names gets none. For a reported bug, put the scenario first and the fix after it: it must fail on the bug, and is played again by itself.",
			"If it fails, mend the game. Resend the scenario only if it was wrong: the developer sees every expectation that you change or drop. Never alter their objects over a mere warning, even later.",
		],
		when: [{ builds: true }],
	},
	{
		topic: "saving",
		summary: "data stores, publishing",
		advice: SAVING_ADVICE,
		chatAdvice: [],
		// A receipt has to be saved.
		when: [{ cues: SAVING_CUES }, { cues: PURCHASE_CUES }, { cues: LOSS_CUES, inCode: "DataStore" }],
	},
	{
		topic: "purchases",
		summary: "passes, products",
		advice: PURCHASES_ADVICE,
		chatAdvice: [],
		when: [{ cues: PURCHASE_CUES }],
	},
	{
		topic: "space",
		summary: "measuring, layout, screenshots",
		chatAdvice: [
			'place moves (but never turns) the whole object or each copy, after its properties are set, clear of others, so build it around the origin: {"on": address}, {"on": "ground", "at": [x,z] or for an upper floor [x,y,z]}, {"beside": address} or, to spread copies, {"along": address}. The last two take gap and side (front, back, left, right, +x, -x, +z, -z; for along also top, or both, which shares count).',
			"What you build is checked by itself, for objects that are buried, loose or flush with another's face (tag Intended what is meant so), and on a phone (about 660 by 310). Size panels by scale, anchor them to their nearest edge, scroll long lists, make buttons 44 px and text 14, and keep the bottom corners and the top bar clear.",
		],
		// Where there is far more code than a model can be shown, its room is better spent on code.
		when: [{ builds: true, maxCodeBytes: 40_000 }, { builds: true, minWindowBytes: 50_000 }, { cues: LOOKING_CUES }],
	},
	{
		topic: "terrain",
		advice: TERRAIN_ADVICE,
		chatAdvice: [],
		when: [{ cues: TERRAIN_CUES }],
	},
	{
		topic: "characters",
		advice: CHARACTERS_ADVICE,
		chatAdvice: [],
		when: [{ cues: CHARACTERS_CUES }],
	},
	{
		topic: "combat",
		advice: COMBAT_ADVICE,
		chatAdvice: [],
		when: [{ cues: COMBAT_CUES }],
	},
	{
		topic: "sound",
		advice: SOUND_ADVICE,
		chatAdvice: [],
		when: [{ cues: SOUND_CUES }],
	},
	{
		topic: "rounds",
		advice: ROUNDS_ADVICE,
		chatAdvice: [],
		when: [
			{
				cues: "round |rounds|wave|intermission|match |lobby|ronda|rodada|manche|runde|раунд|волн|回合|ラウンド|라운드",
			},
		],
	},
	{
		topic: "interfaces",
		advice: INTERFACES_ADVICE,
		chatAdvice: INTERFACES_PATTERN,
		when: [{ cues: INTERFACE_CUES }],
	},
	{
		topic: "remotes",
		advice: REMOTES_ADVICE,
		chatAdvice: [],
		when: [{ cues: "remote|exploit|cheat|hack|secur|trade|trading|trampa|чит|外挂|チート|핵" }],
	},
];
