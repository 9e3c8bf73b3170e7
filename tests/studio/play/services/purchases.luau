--!strict
-- MarketplaceService. Unless options say otherwise, a player owns nothing, and closes every prompt without buying.
local arguments = require("../../datatypes/arguments")
local classes = require("../../api/classes")
local dataModel = require("../../services/data-model")
local enums = require("../../datatypes/enums")
local network = require("../network")
local perWorld = require("../../runtime/per-world")
local replication = require("../replication")
local scheduler = require("../../runtime/scheduler")
local scripts = require("../scripts")
local signal = require("../../runtime/signal")
local state = require("../state")
local types = require("../../types")

type Node = types.Node
--- `products` holds the ids that it takes, or `ANY_PRODUCT`.
type Binding = { kind: string, products: { number }, handler: (any) -> any, connection: any }

local ANY_PRODUCT = -1
local PRICE = 100

local bindingsOf = perWorld(function(): { Binding }
	return {}
end)

local purchases = {}

local function ownsNoAsset(_: Node, player: any, id: any): boolean
	arguments.of("Instance", player, 1)
	arguments.of("number", id, 2)
	scheduler.wait()
	return false
end

local function ownsPass(service: Node, userId: any, passId: any): boolean
	arguments.of("number", userId, 1)
	arguments.of("number", passId, 2)
	scheduler.wait()
	for _, owned in service.world.window.faults.ownedPasses or {} do
		if owned.userId == userId and owned.passId == passId then
			return true
		end
	end
	return false
end

local function boundTo(world: types.World, kind: string, product: number): Binding?
	for _, binding in bindingsOf(world) do
		if binding.kind == kind and binding.connection.Connected and table.find(binding.products, product) then
			return binding
		end
	end
	return nil
end

local function bindReceiptHandler(service: Node, givenKind: any, handler: any, filter: { number }?): any
	local kind = arguments.enum("ReceiptType", givenKind, 1).Name
	local products = table.clone(filter or { ANY_PRODUCT })
	for _, product in products do
		if boundTo(service.world, kind, product) then
			error("A receipt handler is already registered for this receipt type and product", 0)
		end
	end
	-- The signal never fires. It only supplies a connection that the script can end.
	local connection = signal.of(service, "ReceiptHandler"):Connect(handler)
	table.insert(
		bindingsOf(service.world),
		{ kind = kind, products = products, handler = handler, connection = connection }
	)
	return connection
end

--- Yields until the game has decided, and gives whether it granted the product.
local function processReceipt(world: types.World, info: { [string]: any }): boolean
	local kind = "DeveloperProduct"
	local binding = boundTo(world, kind, info.ProductId) or boundTo(world, kind, ANY_PRODUCT)
	if binding then
		info.ReceiptType = enums.item("ReceiptType", kind)
		return binding.handler(info) == enums.item("ReceiptDecision", "Processed")
	end
	local callbacks = dataModel.service(world, "MarketplaceService").callbacks
	local callback = callbacks and callbacks.ProcessReceipt
	info.ProductPurchaseChannel = enums.item("ProductPurchaseChannel", "InExperience")
	-- With no callback, Roblox acknowledges the receipt itself.
	return not callback or callback(info) == enums.item("ProductPurchaseDecision", "PurchaseGranted")
end

--- Delivers a receipt in the next frame. `player` is the server's.
function purchases.sendReceipt(player: Node, productId: number, purchaseId: string)
	local world = player.world
	local receipt: state.Receipt = { purchaseId = purchaseId, outcome = "waiting" }
	table.insert(state.receipts, receipt)
	local info = {
		PurchaseId = purchaseId,
		PlayerId = player.proxy.UserId,
		ProductId = productId,
		PlaceIdWherePurchased = world.game.proxy.PlaceId,
		CurrencySpent = PRICE,
		CurrencyType = enums.item("CurrencyType", "Robux"),
	}
	local function deliver()
		local succeeded, result = pcall(processReceipt, world, info)
		receipt.outcome = if succeeded and result then "granted" else "unresolved"
		if not succeeded then
			error(result, 0)
		end
	end
	scheduler.delay(0, scheduler.create(deliver, scripts.context(world).owner))
end

--- Makes a method that shows a prompt on the player's client. `event` then fires there, and on the server.
local function prompt(kind: string, event: string): (Node, any, any) -> ()
	local function finish(player: Node, id: number, isBought: boolean)
		local buyer = if kind == "product" then player.proxy.UserId else player.proxy
		signal.fire(dataModel.service(player.world, "MarketplaceService"), event, buyer, id, isBought)
	end
	return function(service, given, givenId)
		local player, id = arguments.node(given, 1), arguments.of("number", givenId, 2)
		local function answer(client: types.World)
			local faults = client.window.faults
			local isBought = faults.acceptsPurchases == true
			local own = replication.twin(network.playerOf(client) :: Node, client) :: Node
			if isBought and kind == "gamePass" then
				local owned = faults.ownedPasses or {}
				table.insert(owned, { userId = own.proxy.UserId, passId = id })
				faults.ownedPasses = owned
			end
			finish(own, id, isBought)
			network.toServer(client, function(buyer)
				finish(buyer, id, isBought)
			end)
		end
		local client = network.clientOf(player)
		if client then
			network.toClient(client, answer)
		elseif given == service.world.services.Players.proxy.LocalPlayer then
			scheduler.delay(0, state.thread(service.world, answer), service.world)
		else
			return
		end
		table.insert(state.purchasePrompts, { kind = kind, id = id, player = player.name })
	end
end

classes.define("MarketplaceService", {
	methods = {
		BindReceiptHandler = bindReceiptHandler,
		UserOwnsGamePassAsync = ownsPass,
		PlayerOwnsAsset = ownsNoAsset,
		PlayerOwnsAssetAsync = ownsNoAsset,
		PromptGamePassPurchase = prompt("gamePass", "PromptGamePassPurchaseFinished"),
		PromptProductPurchase = prompt("product", "PromptProductPurchaseFinished"),
		PromptPurchase = prompt("asset", "PromptPurchaseFinished"),
		PromptBundlePurchase = prompt("bundle", "PromptBundlePurchaseFinished"),
	},
})

return purchases
