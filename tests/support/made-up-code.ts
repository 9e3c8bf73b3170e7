const NOUNS = (
	"coin shop pet egg quest badge door key lava sword shield potion map zone round team vote chat menu camera " +
	"vehicle garage fuel race track farm crop seed tool mine ore gem trade offer mail gift guild raid boss wave"
).split(" ");
const VERBS = "load save give take open close start stop find build check update spawn equip price grant".split(" ");
/** Most scripts are short, and a few are very long. */
const FUNCTION_COUNTS = [4, 8, 8, 12, 16, 24, 40, 8, 12, 6, 20, 10, 4, 14, 30, 8, 6, 12, 18, 400];

const capital = (word: string) => word[0]!.toUpperCase() + word.slice(1);

/** About this many lines of modules that require and call each other, by their paths. The same for the same number. */
export function madeUpCode(lineCount: number): Map<string, string> {
	let state = 1;
	const pick = (words: readonly string[]) => words[(state = (state * 48_271) % 2_147_483_647) % words.length]!;
	const scripts = new Map<string, string>();
	const names = ["Config"];
	for (let total = 0; total < lineCount;) {
		const [name, other] = [`${capital(pick(NOUNS))}${capital(pick(NOUNS))}${names.length}`, pick(names)];
		const lines = [
			`local ${other} = require(script.Parent.Parent:FindFirstChild("${other}", true))`,
			`local ${name} = {}`,
		];
		const count = Math.min(FUNCTION_COUNTS[names.length % FUNCTION_COUNTS.length]!, Math.ceil(lineCount / 250));
		for (let index = 0; index < count; index++) {
			const [thing, field] = [pick(NOUNS), `${pick(NOUNS)}${capital(pick(NOUNS))}`];
			lines.push(
				"",
				`-- Will ${pick(VERBS)} the ${thing} when a player has enough ${pick(NOUNS)}s.`,
				`function ${name}.${pick(VERBS)}${capital(thing)}${index}(player, ${thing}Id)`,
				`\tlocal ${thing} = ${other}.${pick(VERBS)}${capital(pick(NOUNS))}${index}(player, ${thing}Id)`,
				`\tif not ${thing} or ${thing}.${field} < ${index} then`,
				`\t\twarn("Cannot ${pick(VERBS)} this ${thing} for " .. player.Name)`,
				"\t\treturn false",
				"\tend",
				`\tfor _, ${pick(NOUNS)} in player.${capital(pick(NOUNS))}s:GetChildren() do`,
				`\t\t${thing}.${field} += player:GetAttribute("${capital(pick(NOUNS))}${capital(pick(NOUNS))}") or 0`,
				"\tend",
				`\tNetwork:fireClient("${pick(VERBS)}${capital(field)}", player, ${thing})`,
				"\treturn true",
				"end",
			);
		}
		total += lines.push("", `return ${name}`);
		scripts.set(`Game/${capital(pick(NOUNS))}s/${name}.luau`, lines.join("\n"));
		names.push(name);
	}
	return scripts;
}
