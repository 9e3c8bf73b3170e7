import { dataModule, modules, type Scripts, seeded, SERVER, SHARED } from "./source.ts";

const words = (text: string) => text.split(" ");
export const ZONES = words(
	"Meadow Cavern Desert Glacier Volcano Swamp Reef Ruins Canyon Tundra Skyland Abyss Crystal Factory Moon Void Orchard Mesa Lagoon Crater Citadel Grotto Nebula Foundry",
);
export const ORES = words("Copper Tin Iron Silver Gold Cobalt Jade Ruby Opal Onyx Amber Quartz");
const GEAR = words("Pickaxe Drill Lantern Helmet Boots Satchel Charm Potion Map Dynamite");
const ANIMALS = words("Mole Fox Owl Cat Dog Bat Crab Yak Frog Wolf Bee Bear Lynx Golem Drake Sprite Hare Newt");
const RARITIES = words("Common Uncommon Rare Epic Legendary");
const QUESTS_PER_ZONE = 30;

const keyed = <Item>(items: Item[], entry: (item: Item, index: number) => [string, object]) =>
	Object.fromEntries(items.map(entry));

/** A zone's items, pets, eggs, offers and quests. The numbers that checks rely on follow from an entry's position. */
export function zoneScripts(zone: string, depth: number): Scripts {
	const { between, pick } = seeded(7919 * (depth + 1));
	const scale = depth + 1;
	const card = (name: string, description: string) => ({
		...{ Name: `${zone} ${name}`, Description: description, Zone: zone, Rarity: pick(RARITIES) },
		...{ Icon: `${zone}/${name}`.toLowerCase(), SortOrder: between(1, 500) },
	});
	const quest = (number: number) => {
		const [action, ore] =
			number === 1 ? ["Mine", "Copper"] : [number === 2 ? "Sell" : pick(["Mine", "Sell", "Hatch"]), pick(ORES)];
		const isOfOre = action === "Mine";
		return {
			Title: `${action} ${isOfOre ? `${zone} ${ore}` : action === "Sell" ? "anything" : "eggs"}`,
			Hint: `${pick(["The foreman", "A trader", "The pet keeper"])} pays in ${pick(["coins", "gems", "kind"])} for help in the ${zone}.`,
			...{ Action: action, Subject: isOfOre ? zone + ore : undefined, Goal: number * 10 },
			HandIn: (isOfOre && number % 2 === 1) || undefined,
			Next: number < QUESTS_PER_ZONE ? `${zone}Quest${number + 1}` : undefined,
			Reward: { Coins: between(5, 50) * 10 * scale, [pick(["Gems", "Tickets", zone + pick(GEAR)])]: between(1, 9) },
		};
	};
	const packs = {
		Zones: { [zone]: { Price: 500 * depth ** 2, After: ZONES[depth - 1] } },
		Items: {
			...keyed(ORES, (ore, index) => [
				zone + ore,
				{ ...card(ore, `Mine it, then sell it for coins.`), Value: 10 * (index + 1) * scale },
			]),
			...keyed(GEAR, (gear) => [
				zone + gear,
				{ ...card(gear, "Sold in the shop, and a quest reward."), Value: 20 * scale },
			]),
			[`${zone}Key`]: { ...card("Key", "A keepsake from the foreman."), Value: 1000, Bound: true },
			PetHarness:
				depth > 0 ? undefined : { ...card("Harness", "One more pet can follow you."), Value: 500, Bound: true },
		},
		Pets: keyed(ANIMALS, (animal, index) => [
			zone + animal,
			{
				...card(animal, "Equip it for a bonus to the coins you earn."),
				Power: 10 * (index + 1) * scale,
				Speed: between(12, 24),
			},
		]),
		Eggs: {
			[`${zone}Egg`]: {
				Zone: zone,
				Currency: "Coins",
				Price: 200 * scale,
				Pool: ANIMALS.map((animal) => zone + animal),
			},
		},
		Offers: {
			...keyed(GEAR, (gear, index) => [
				zone + gear,
				{
					Item: zone + gear,
					Zone: zone,
					Currency: index < 6 ? "Coins" : pick(["Gems", "Tickets"]),
					Price: 500 * (index + 1) * scale,
				},
			]),
			PetHarness: depth > 0 ? undefined : { Item: "PetHarness", Zone: zone, Currency: "Gems", Price: 400 },
		},
		Quests: keyed([...Array(QUESTS_PER_ZONE).keys()], (index) => [`${zone}Quest${index + 1}`, quest(index + 1)]),
	};
	const definitions = Object.entries(packs).map(([kind, pack]) => [`${SHARED}.Defs.${kind}.${zone}`, dataModule(pack)]);
	return { ...Object.fromEntries(definitions), ...adminCommands(zone) };
}

function adminCommands(zone: string): Scripts {
	const forEach = (kind: string, code: string) =>
		`for id, def in Defs.${kind} do\n\t\tif ${kind === "Quests" ? `id:find("^${zone}")` : `def.Zone == "${zone}"`} then\n\t\t\t${code}\n\t\tend\n\tend`;
	const commands = {
		GiveItems: forEach("Items", `Loader.Get("Inventory"):Add(player, id, amount)`),
		SellAll: forEach("Items", `Loader.Get("Sell"):Sell(player, id)`),
		GivePets: forEach(
			"Pets",
			`table.insert(profile.Pets, { Uid = HttpService:GenerateGUID(false), Id = id, Level = amount })`,
		),
		ResetQuests: forEach("Quests", "profile.Quests[id] = profile.Quests[id] and 0"),
		RefundShop: forEach("Offers", `Loader.Get("Economy"):Grant(player, def.Currency, def.Price * amount)`),
		Gift: `profile.Zones.${zone} = true\n\tLoader.Get("Economy"):Grant(player, "Gems", amount)`,
	};
	const bodies = Object.entries(commands).map(([verb, code]) => [
		verb + zone,
		`Self.Usage = "${verb}${zone} <amount>"

function Self.Run(player, amount)
	local profile = Loader.Get("Data"):Get(player)
	${code}
	Net.Tell(player, "Sync", profile)
	print("[Admin]", player.Name, "ran ${verb} in ${zone} with", amount)
	return "Done"
end`,
	]);
	return modules(`${SERVER}.Admin.Commands`, Object.fromEntries(bodies));
}
