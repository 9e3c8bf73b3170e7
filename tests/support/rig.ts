import { openStudio, type Studio, type StudioOptions } from "../studio/driver/studio.ts";
import { type ScriptedProvider, startProvider } from "./provider.ts";
import { type RunningRelay, startRelay } from "./relay.ts";

/** The whole product: the built plugin in the simulated Studio, the built relay, and a scripted provider. */
export interface Rig {
	studio: Studio;
	relay: RunningRelay;
	provider: ScriptedProvider;
	/** The widget's visible text. */
	screen(): Promise<string>;
	/** The last message of the latest model request, or of the one at `index`. */
	told(index?: number): string;
	/** The editor's text of the script at a dot path, if there is one. */
	source(path: string): Promise<string | undefined>;
	exists(path: string): Promise<boolean>;
	/** Starts a new chat with a new plugin, and takes out of the place whatever was added since it opened. */
	reset(): Promise<void>;
	close(): Promise<void>;
}

/** Wide enough to show the chat, the plan and the files at once. */
const WIDE = { width: 1100, height: 900 };

const FIND = `local found = game
for _, name in string.split(input, ".") do found = found and found:FindFirstChild(name) end`;

const EACH_OBJECT = `for _, name in { "Workspace", "Lighting", "ReplicatedFirst", "ReplicatedStorage", "ServerScriptService",
	"ServerStorage", "StarterGui", "StarterPack", "StarterPlayer" } do
	for _, object in game:GetService(name):GetDescendants() do`;

export async function startRig(options: StudioOptions & { env?: Record<string, string> } = {}): Promise<Rig> {
	const { env, ...studioOptions } = options;
	const provider = await startProvider();
	const relay = await startRelay({
		env: { STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_MODEL: "scripted-model", ...env },
	});
	const studio = await openStudio({
		size: WIDE,
		...studioOptions,
		plugin: relay.pluginFile,
		relayPort: relay.port,
	}).catch(async (error: unknown) => {
		await relay.close();
		await provider.close();
		throw error;
	});
	await studio.luau(`_G.original = {} ${EACH_OBJECT} _G.original[object] = true end end`);
	return {
		studio,
		relay,
		provider,
		screen: async () => (await studio.text()).join("\n"),
		told: (index = -1) => provider.requests.at(index)?.messages.at(-1)?.content ?? "",
		source: async (path) =>
			(await studio.luau<string | null>(
				`${FIND} return found and game:GetService("ScriptEditorService"):GetEditorSource(found)`,
				path,
			)) ?? undefined,
		exists: (path) => studio.luau<boolean>(`${FIND} return found ~= nil`, path),
		async reset() {
			await studio.luau(`${EACH_OBJECT} if not _G.original[object] then object.Parent = nil end end end`);
			await studio.reloadPlugin({ forget: true });
			provider.reset();
		},
		async close() {
			await studio.close();
			await relay.close();
			await provider.close();
		},
	};
}
