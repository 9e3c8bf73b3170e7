/** Set-up Luau that puts a script into the place. */
export const addScript = (className: string, name: string, parent: string, source: string) =>
	`make("${className}", "${name}", ${parent}, { Source = [==[\n${source}\n]==] })\n`;

/** Set-up Luau that gives the sample game one more service, which Main starts like the others. */
export const addService = (name: string, source: string) => `${addScript("ModuleScript", name, "Services", source)}
replace(game.ServerScriptService.Main, "local RoundService =", "local ${name} = require(Services.${name})\\nlocal RoundService =")
replace(game.ServerScriptService.Main, "RoundService.start()", "${name}.start()\\nRoundService.start()")
`;

/** Set-up Luau that adds numbers to the sample game's Config. */
export function addConfig(numbers: Record<string, number>): string {
	const lines = Object.entries(numbers).map(([name, value]) => `\\t${name} = ${value},\\n`);
	return `replace(game.ReplicatedStorage.Shared.Config, "})", "${lines.join("")}})")\n`;
}
