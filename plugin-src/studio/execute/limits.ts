/** Calls whose effects cannot be taken back. */
interface Limit {
	readonly sentence: string;
	readonly classes: readonly string[];
	readonly methods: readonly string[];
}

function limit(sentence: string, classes: string, methods: string): Limit {
	return { sentence, classes: classes.split(" "), methods: methods.split(" ") };
}

const LIMITS: readonly Limit[] = [
	limit(
		"Undo request cannot take back changes to the terrain.",
		"Terrain",
		"Clear FillBall FillBlock FillCylinder FillRegion FillWedge PasteRegion ReplaceMaterial WriteVoxels " +
			"WriteVoxelChannels SetMaterialColor SetMaterialSlot ResetMaterialSlot SetCell SetCells SetWaterCell " +
			"AutowedgeCell AutowedgeCells ConvertToSmooth",
	),
	limit(
		"Web requests cannot be taken back, and can send out anything in the place.",
		"HttpService",
		"GetAsync PostAsync RequestAsync",
	),
	limit(
		"Writes to data stores, and messages to live servers, cannot be taken back.",
		"GlobalDataStore MemoryStoreHashMap MemoryStoreQueue MemoryStoreSortedMap MessagingService",
		"SetAsync UpdateAsync IncrementAsync RemoveAsync RemoveVersionAsync AddAsync PublishAsync",
	),
	limit(
		"What is saved or published to Roblox cannot be taken back.",
		"AssetService DataModel",
		"CreateAssetAsync CreateAssetVersionAsync CreatePlaceAsync CreatePlaceInPlayerInventoryAsync SavePlaceAsync SavePlace",
	),
	limit(
		"Undo request cannot take back changes to collision groups.",
		"PhysicsService WorldRoot",
		"RegisterCollisionGroup UnregisterCollisionGroup RenameCollisionGroup CollisionGroupSetCollidable " +
			"CreateCollisionGroup RemoveCollisionGroup",
	),
	limit(
		"Undo request cannot bring back meshes, body parts, accessories or joints that Studio itself replaces.",
		"Humanoid MeshPart PartOperation Workspace",
		"ApplyMesh SubstituteGeometry ApplyDescription ApplyDescriptionAsync ApplyDescriptionReset " +
			"ApplyDescriptionResetAsync BuildRigFromAttachments RemoveAccessories ReplaceBodyPartR15 " +
			"JoinToOutsiders UnjoinFromOutsiders",
	),
	limit("Undo request cannot take back a step of physics.", "WorldRoot", "StepPhysics"),
	limit(
		"Undo request cannot take back what is stored in style rules, curves or localization tables.",
		"StyleBase FloatCurve RotationCurve MarkerCurve LocalizationTable",
		"SetProperty SetProperties SetDerives InsertKey SetKeys RemoveKeyAtIndex InsertMarkerAtTime " +
			"RemoveMarkerAtIndex SetEntries SetEntryValue RemoveEntry RemoveEntryValue",
	),
];

/** Names that harmless methods have too. They count only beside the name of their class. */
const COMMON_NAMES = new Set(["Clear", "GetAsync"]);

/** What the developer must be told before this code runs. A method counts wherever it is named, comments included. */
export function limitsOf(code: string): string[] {
	const words = new Set<string>();
	for (const [word] of code.gmatch("[%w_]+")) words.add(word as string);
	return LIMITS.filter(({ classes, methods }) =>
		methods.some((method) => words.has(method) && (!COMMON_NAMES.has(method) || words.has(classes[0]))),
	).map(({ sentence }) => sentence);
}

const LIMIT_OF_METHOD = new Map<string, Limit>();
for (const each of LIMITS) for (const method of each.methods) LIMIT_OF_METHOD.set(method, each);

/** The sentence for a call that cannot be taken back, or undefined for any other call. */
export function limitOfCall(receiver: Instance, method: string): string | undefined {
	const found = LIMIT_OF_METHOD.get(method);
	return found?.classes.some((name) => receiver.IsA(name as keyof Instances)) === true ? found.sentence : undefined;
}
