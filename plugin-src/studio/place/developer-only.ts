const names = (list: string) => new Set(list.split(" "));

/** Properties that Studio shows to the developer and keeps from plugins. ReflectionService lists few of them. */
const IN_PROPERTIES_WINDOW = new Map([
	["Chat", names("LoadDefaultChat")],
	["Lighting", names("Technology LightingStyle PrioritizeLightingQuality")],
	["MaterialService", names("Use2022Materials")],
	["Players", names("BanningEnabled UseStrafingAnimations")],
	["ServerScriptService", names("LoadStringEnabled")],
	["SoundService", names("VolumetricAudio")],
	["StarterGui", names("ClipsDescendantsSupportsRotation RtlTextSupport VirtualCursorMode")],
	[
		"StarterPlayer",
		names("AvatarJointUpgrade CreateDefaultPlayerModule EnableDynamicHeads LoadCharacterLayeredClothing"),
	],
	["Terrain", names("Decoration GrassLength")],
	["TextChatService", names("ChatVersion")],
	[
		"Workspace",
		names(
			"AuthorityMode AvatarUnificationMode FluidForces IKControlConstraintSupport MeshPartHeadsAndAccessories " +
				"ModelStreamingBehavior NextGenerationReplication PathfindingUseImprovedSearch PhysicsSteppingMethod " +
				"PlayerCharacterDestroyBehavior PlayerScriptsUseInputActionSystem PrimalPhysicsSolver " +
				"RejectCharacterDeletions RenderingCacheOptimizations ReplicateInstanceDestroySetting " +
				"SandboxedInstanceMode SignalBehavior StreamOutBehavior StreamingIntegrityMode StreamingMinRadius " +
				"StreamingTargetRadius TouchEventsUseCollisionGroups TouchesUseCollisionGroups UseFixedSimulation " +
				"UseNewLuauTypeSolver",
		),
	],
	["MeshPart", names("MeshId MeshContent")],
]);

const ELSEWHERE = new Map([
	["HttpService.HttpEnabled", "in Experience Settings (Game Settings), under Security, as Allow HTTP Requests"],
	["Players.MaxPlayers", "in the place's settings on the Creator Dashboard"],
]);

/** Where the developer can set a property that no plugin can, if it is one of those. */
export function whereDeveloperSets(instance: Instance, name: string): string | undefined {
	if (IN_PROPERTIES_WINDOW.get(instance.ClassName)?.has(name) !== true)
		return ELSEWHERE.get(`${instance.ClassName}.${name}`);
	return `in Studio's Properties window, with ${instance.Name} selected in the Explorer`;
}
