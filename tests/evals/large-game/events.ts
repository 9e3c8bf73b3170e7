import { windowOf } from "./framework.ts";
import { CLIENT, dataModule, modules, type Scripts, seeded, SERVER, SHARED } from "./source.ts";

const THEMES =
	"Harvest Frostfall Lunar Spooky Blossom Solstice Meteor Pirate Carnival Jungle Thunder Candy Neon Royal Aurora Dragon Circus Eclipse Monsoon Anniversary";
const ACTIONS = { Rush: "Mine", Market: "Sell", Parade: "Hatch" };

/** The ways in which the game's authors have paid for an event's tier, over the years. */
const PAYMENTS = {
	grant: `self.Economy:Grant(player, "Gems", tier.Amount)\n\tNet.Tell(player, "Toast", "+" .. tier.Amount .. " gems")`,
	shorthand: `self.Economy:AddGems(player, tier.Amount)\n\tNet.Tell(player, "Toast", "+" .. tier.Amount .. " gems")`,
	reward: `self.Reward:Give(player, tier.Reward)`,
	configured: `self.Economy:Grant(player, Config.Currency, tier.Amount)`,
	bank: `self.Bank:Deposit(player, 2, tier.Amount)`,
};

const random = seeded(2024);

export const EVENTS = THEMES.split(" ").flatMap((theme, age) =>
	Object.entries(ACTIONS).map(([kind, action]) => {
		const payment: keyof typeof PAYMENTS =
			age === 0 ? "bank" : random.pick(["grant", "shorthand", "reward", "configured"] as const);
		return {
			id: theme + kind,
			title: `${theme} ${kind}`,
			service: `${SERVER}.${age === 0 ? "Legacy" : "Events"}.${theme}${kind}Service`,
			action,
			payment,
			amounts: [1, 2, 3, 4].map((tier) => tier * 10 + random.between(0, 9)),
			boostPrice: random.between(4, 12) * 5,
			/** The percentage off in the shop or, for a parade, off eggs. */
			discount: kind === "Rush" ? undefined : random.pick([10, 20, 30]),
			/** What everyone who took part gets when it ends. */
			farewell: age % 5 === 2 ? random.between(3, 9) : undefined,
		};
	}),
);

type GameEvent = (typeof EVENTS)[number];

function serviceOf({ id, action, payment, discount, farewell }: GameEvent): string {
	const sale = `
	self.Pricing:SetRule(Config.Id, function(listing)
		if not listing.${action === "Hatch" ? "Pool" : "Item"} then return listing end
		local changes = { Price = math.round(listing.Price * (100 - Config.Discount) / 100), Banner = Config.Title }
		return Tables.With(listing, changes)
	end)`;
	const thanks = `
	for _, player in Players:GetPlayers() do
		if self.Data:Get(player) and self:Progress(player).Points > 0 then
			self.Reward:Give(player, Config.Farewell)
		end
	end`;
	return `
local Config = require(${SHARED}.Events.${id})

function Self:Start()
	self.LiveOps:Register(Config.Id, self)
	Net.On("${id}Claim", function(player, number)
		self:Claim(player, number)
	end)
	Net.On("${id}Boost", function(player)
		if self.stop and self.Economy:Spend(player, ${payment === "configured" ? "Config.Currency" : `"Gems"`}, Config.BoostPrice) then
			self:AddPoints(player, Config.BoostPoints)
		end
	end)
end
function Self:Progress(player)
	local events = self.Data:Get(player).Events
	events[Config.Id] = events[Config.Id] or { Points = 0, Claimed = 0 }
	return events[Config.Id]
end
function Self:AddPoints(player, points)
	self:Progress(player).Points += points
	self.Data:Push(player, "Events")
end
function Self:Claim(player, number)
	local tier, progress = Config.Tiers[number], self:Progress(player)
	if not self.stop or not tier or number ~= progress.Claimed + 1 or progress.Points < tier.Points then
		return
	end
	progress.Claimed = number
	${PAYMENTS[payment]}
	self.Data:Push(player, "Events")
end
function Self:Opened()
	self.stop = self.Stat.recorded:Connect(function(player, action, _, amount)
		if action == "${action}" then
			self:AddPoints(player, amount)
		end
	end)${discount ? sale : ""}
end
function Self:Closed()
	self.stop()
	self.stop = nil${discount ? "\n\tself.Pricing:SetRule(Config.Id, nil)" : ""}${farewell ? thanks : ""}
end`;
}

function controllerOf({ id, payment }: GameEvent): string {
	const prizes: Scripts = {
		reward: `local currency, amount = next(tier.Reward)\n\tlocal prize = amount .. " " .. currency`,
		configured: `local prize = tier.Amount .. " " .. Config.Currency`,
	};
	const code = `
if not module:GetAttribute("Live") then
	return
end
local progress = profile.Events[Config.Id] or { Points = 0, Claimed = 0 }
local tier = Config.Tiers[progress.Claimed + 1]
Ui.Label(frame, Config.Title .. ": " .. progress.Points .. " points")
if tier then
	${prizes[payment] ?? `local prize = tier.Amount .. " Gems"`}
	Ui.Button(frame, "Claim " .. prize .. " at " .. tier.Points, function()
		Net.Send("${id}Claim", progress.Claimed + 1)
	end)
end
Ui.Button(frame, "Boost for " .. Config.BoostPrice .. " " .. ${payment === "configured" ? "Config.Currency" : `"Gems"`}, function()
	Net.Send("${id}Boost")
end)`;
	return `local module = ${SHARED}.Events.${id}\nlocal Config = require(module)\n${windowOf("Events", code)}`;
}

/** An event's service, controller, settings and messages. */
export function eventScripts(event: GameEvent): Scripts {
	const { id, payment } = event;
	return {
		...modules(event.service.replace(/\.\w+$/, ""), { [`${id}Service`]: serviceOf(event) }),
		...modules(`${CLIENT}.Events`, { [`${id}Controller`]: controllerOf(event) }),
		[`${SHARED}.Events.${id}`]: dataModule({
			...{ Id: id, Title: event.title, Discount: event.discount, BoostPrice: event.boostPrice, BoostPoints: 100 },
			Currency: payment === "configured" ? "Gems" : undefined,
			Farewell: event.farewell && { Gems: event.farewell },
			Tiers: event.amounts.map((amount, tier) => ({
				Points: 25 * (tier + 1),
				...(payment === "reward" ? { Reward: { Gems: amount } } : { Amount: amount }),
			})),
		}),
		[`${SHARED}.Messages.${id}`]: dataModule({
			[`${id}Claim`]: { To: "Server", Args: ["count"], PerSecond: 4 },
			[`${id}Boost`]: { To: "Server", Args: [], PerSecond: 2 },
		}),
	};
}
