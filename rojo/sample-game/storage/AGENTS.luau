return [[
- Numbers that tune the game belong in ReplicatedStorage.Shared.Config.
- Only Wallet changes a player's balance.
- Server logic is a module in ServerScriptService.Services, started from Main.
]]
