-- The numbers that tune the game.
return table.freeze({
	StartingCoins = 0,
	CoinValue = 5,
	CoinRespawnSeconds = 10,
	RoundSeconds = 120,
	IntermissionSeconds = 10,
	WinnerBonus = 50,
	BaseWalkSpeed = 16,
	BaseJumpHeight = 7.2,
	LavaDamage = 25,
	PurchaseCooldownSeconds = 0.25,
})
