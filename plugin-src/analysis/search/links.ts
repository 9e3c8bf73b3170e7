// The names by which one piece of code reaches another. They are read off the text, so they are only good guesses.

const REMOTE_MEMBERS = new Set(
	"FireServer FireClient FireAllClients InvokeServer InvokeClient Fire Invoke OnServerEvent OnClientEvent OnServerInvoke OnClientInvoke Event OnInvoke".split(
		" ",
	),
);
/** Their first argument names an object or a class, and no event of the game's own. */
const LOOK_UPS = new Set(
	"GetService WaitForChild FindFirstChild FindFirstChildOfClass FindFirstChildWhichIsA FindFirstAncestor IsA new New print warn error".split(
		" ",
	),
);

const LIBRARIES = new Set("table string math task coroutine os utf8 bit32 buffer debug".split(" "));

/** `Shop` of `Game.Shop`, `Shop:buy` or `Folder:FindFirstChild("Shop", true)`. */
export function lastName(path: string): string | undefined {
	let last: string | undefined;
	for (const [name] of path.gmatch("[%a_][%w_]*")) if (name !== "true") last = name as string;
	return last;
}

/** For each local, the last name in what it is set to: `local buy = Remotes.BuyItem` makes `buy` stand for `BuyItem`. */
export function aliasesIn(text: string, pace: () => void): Map<string, string> {
	const aliases = new Map<string, string>();
	for (const [name, value] of text.gmatch("local ([%w_]+)[ :%w]-= *([^\n;-]*)") as IterableFunction<
		LuaTuple<[string, string]>
	>) {
		pace();
		aliases.set(name, lastName(value.gsub("::.*", "")[0]) ?? name);
	}
	return aliases;
}

export interface Links {
	/** The names that it calls. */
	readonly calls: Set<string>;
	/** The remotes that it fires or hears, and the names that it passes first to a call, as to a network module. */
	readonly channels: Set<string>;
}

/** Adds to `modules` each name that the code may use a module by: in a `require`, before a dot, or as a string. */
export function linksIn(code: string, aliases: ReadonlyMap<string, string>, modules: Set<string>): Links {
	const links: Links = { calls: new Set(), channels: new Set() };
	const calls = code.gmatch("%f[%w_.]([%w_.]+) ?%(()") as IterableFunction<LuaTuple<[string, number]>>;
	for (const [path, after] of calls) {
		const name = path.match("[^.]*$")[0] as string;
		if (!LIBRARIES.has(path.match("^[^.]*")[0] as string) && !LOOK_UPS.has(name)) links.calls.add(name);
		const argument = code.match(`^%s*["']([%a_][%w_]+)["']`, after)[0] as string | undefined;
		if (name === "require")
			modules.add(lastName((code.match("^%b()", after - 1)[0] as string | undefined) ?? "") ?? "");
		else if (argument !== undefined && !LOOK_UPS.has(name)) links.channels.add(argument);
	}
	const members = code.gmatch(`%f[%w_]([%w_]+)["')%]]*[.:]%f[%u]()`) as IterableFunction<LuaTuple<[string, number]>>;
	for (const [owner, after] of members) {
		const name = aliases.get(owner) ?? owner;
		if (REMOTE_MEMBERS.has(code.match("^%w+", after)[0] as string)) links.channels.add(name);
		else modules.add(owner);
	}
	for (const channel of links.channels) modules.add(channel);
	return links;
}
