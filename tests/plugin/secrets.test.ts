import { afterAll, beforeAll, expect, test } from "vitest";
import { openStudio, type Studio } from "../studio/driver/studio.ts";
import { BASE62, guid, HEX, leaks, noise, openAiKey, SHAPED_KEYS, webhookPath } from "../support/secrets.ts";

let studio: Studio;
beforeAll(async () => void (studio = await openStudio({ start: false })));
afterAll(() => studio.close());

const NEW_MASK = `local secrets = import("connection/secrets/secret-mask").SecretMask.new()
local function pace() end`;

/** Masks each text in a window whose place holds `place`. */
async function mask(texts: string[], place = "") {
	const results = await studio.inPlugin<{ masked: string; restored: string; stray?: string }[]>(
		`${NEW_MASK}
		secrets:learnPlace({ [input.place] = true }, pace)
		local results = {}
		for index, text in input.texts do
			local masked = secrets.mask(text)
			local restored = secrets.restore(masked)
			results[index] = { masked = masked, restored = restored, stray = secrets:findStray(restored) }
		end
		return results`,
		{ texts, place },
	);
	return Object.values(results);
}

/** `form` has an `@` where the secret goes. */
async function expectMasked(form: string, secret: string) {
	const text = form.replace("@", secret);
	const [result] = await mask([text]);
	expect(result!.masked.replace(/MASKED_SECRET_[0-9a-f]{8}/, "@")).toBe(form);
	expect(result!.restored).toBe(text);
}

test.each(Object.entries(SHAPED_KEYS))("a key is known by its shape: %s", async (name, key) => {
	// Nothing marks where an Open Cloud key starts, so it takes in the letter of an escape before it.
	const escaped = name === "Open Cloud" ? [] : ['"one\\n@"'];
	for (const form of ["@", 'send("@", 1)', ...escaped]) await expectMasked(form, key);
});

test.each([
	["https://discord.com/api/webhooks/@", webhookPath("a")],
	["https://canary.discordapp.com/api/v10/webhooks/@?wait=true", webhookPath("b")],
	["https://webhook.lewisakura.moe/api/webhooks/@/queue", webhookPath("c")],
	["https://proxy.example/send/@", webhookPath("d")],
	["https://media.guilded.gg/webhooks/@", `${guid("guilded")}/${noise("guilded", 80)}`],
	["https://api.telegram.org/bot@/sendMessage", `123456789:${noise("telegram", 35)}`],
	["https://hooks.slack.com/services/@", ["T0AB12CD3", "B0EF45GH6", noise("hook", 24)].join("/")],
])("a webhook keeps only its host: %s", (address, secret) => expectMasked(`local url = "${address}"`, secret));

test.each([
	['local apiKey = "@"', noise("1", 32)],
	["local API_KEY: string = '@'", guid("2")],
	['{ ["x-api-key"] = "@" }', noise("3", 48, `${BASE62}+/`)],
	['{\\"clientSecret\\": \\"@\\"}', noise("4", 40, HEX)],
	['Authorization = "Bearer @"', noise("5", 30)],
	['script:SetAttribute("Token", "@")', noise("6", 24)],
	["Config.Secret.Value = [[@]]", noise("7", 24)],
	["https://api.example/1/cards?token=@&name=x", noise("8", 64, HEX)],
	["aws_secret_access_key=@", noise("9", 40, `${BASE62}+/`)],
	['local API_KEY = script:GetAttribute("Override") or "@"', noise("11", 40)],
	['local token = if isStudio then "" else "@"', noise("12", 40)],
	['local API_KEYS = {\n\t"@",\n}', noise("13", 40)],
	['Authorization = "Bearer " .. "@"', noise("14", 40)],
	["https://api.example/1/cards?key=@&name=x", noise("15", 32, HEX)],
	["my password is @, use it", noise("10", 20)],
])("a random literal is known by its name: %s", expectMasked);

test("ordinary game code is left alone", async () => {
	const lines = [
		'local keyImage = "rbxassetid://12345678901234567"',
		'local DATA_KEY = "PlayerData_v12_Season3_2024"',
		'local storeKey = "player_inventory_v2_slot_1_of_3"',
		`local itemKey, id = "${guid("a")}", "${guid("b")}"`,
		`local cacheKey = "${noise("hash", 64, HEX)}"`,
		`local sha256 = "${noise("sum", 64, HEX)}"`,
		`local mesh = "${noise("mesh", 5000, `${BASE62}+/`)}"`,
		"local token = Lexer.getNextTokenFromInputStream2(source)",
		'local secretDoor = "HiddenDoorBehindTheWaterfall"',
		'local quest = "task-collect-twenty-apples-today"',
		'local hook = "https://discord.com/api/webhooks/YOUR_ID/YOUR_TOKEN"',
		'local apiKey = HttpService:GetSecret("OPEN_CLOUD_API_KEY")',
		'local apiKey = "MASKED_SECRET_1a2b3c4d"',
	];
	expect((await mask(lines)).map(({ masked }) => masked)).toEqual(lines);
});

test("wherever a secret of the place is cut, the piece is masked and is never restored", async () => {
	for (const secret of [openAiKey("cut"), webhookPath("cut"), noise("cut", 40)]) {
		const cuts = Array.from({ length: secret.length - 1 }, (_, index) => index + 1);
		const pieces = cuts.flatMap((at) => [secret.slice(0, at), secret.slice(at), secret.slice(at, at + 30)]);
		const texts = pieces.map((piece) => `token = "${piece}\n`);
		for (const { masked, restored, stray } of await mask(texts, `local token = "${secret}"`)) {
			expect(leaks(masked, secret.replace("sk-proj-", ""))).toEqual([]);
			expect(restored).toBe(masked);
			expect(stray !== undefined).toBe(masked.includes("MASKED"));
		}
	}
});

test("a piece that a script holds on its own is restored, and so is a key that differs in one letter", async () => {
	const [path, key] = [webhookPath("own"), openAiKey("own")];
	const place = `post("/webhooks/${path}", "${path.split("/")[0]}", "${key}a", "${key}b")`;
	const [result] = await mask([place], place);
	expect(new Set(result!.masked.match(/MASKED_SECRET_\w+/g)).size).toBe(4);
	expect(result!.restored).toBe(place);
});

test("over 200 requests and saves, each message and each script is scanned once", async () => {
	const scans = await studio.inPlugin<{ first: number; later: number }>(
		`${NEW_MASK}
		local maskChat = import("app/saved-chats/mask-chat").createChatMask(secrets)
		local count, replaceKnown, learn = 0, secrets.replaceKnown, secrets.learn
		function secrets.replaceKnown(...) count += 1 return replaceKnown(...) end
		function secrets.learn(...) count += 1 return learn(...) end
		local messages, counts = {}, {}
		for request = 1, 200 do
			count = 0
			table.insert(messages, { role = "user", text = "request " .. request .. " uses " .. input })
			secrets:learnPlace({ ["local key = " .. input] = true }, pace)
			for _, message in messages do secrets.mask(message.text) end
			maskChat({ title = "", body = { items = {}, reviews = {}, messages = messages, draft = "" } })
			counts[request] = count
		end
		return { first = counts[1], later = math.max(table.unpack(counts, 2)) }`,
		openAiKey("cost"),
	);
	// One search for new secrets and one for known ones, and at first one more for the script.
	expect(scans).toEqual({ first: 3, later: 2 });
});
