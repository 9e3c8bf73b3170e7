import { InsertService, MarketplaceService, ScriptEditorService, StudioService } from "@rbxts/services";
import { searchStore } from "../assets/store";
import { openTabs, selectedCode } from "../editor";
import { attempt } from "../result";
import { optionalService } from "../services";
import { insist, type Probe } from "./probe";

const NEWER_SERVICES = [
	"ReflectionService",
	"EncodingService",
	"StudioTestService",
	"PluginConnectionService",
] as const;
const CALLBACK_NAME = "StudwrightSelfCheck";

export const services: Probe = {
	name: "Newer services",
	run: () => {
		const missing = NEWER_SERVICES.filter((name) => optionalService(name) === undefined);
		insist(missing.isEmpty(), `Missing: ${missing.join(", ")}. Update Studio.`);
		return `${NEWER_SERVICES.join(", ")}.`;
	},
};

export const methodNames: Probe = {
	name: "Method names",
	run: ({ owner }) => {
		const methods: [Instance, string][] = [
			[owner, "CreateDockWidgetPluginGuiAsync"],
			[InsertService, "GetFreeModelsAsync"],
			[MarketplaceService, "GetProductInfoAsync"],
			[ScriptEditorService, "OpenScriptDocumentAsync"],
			[game, "GetObjects"],
		];
		const problems = methods.mapFiltered(([holder, name]) => {
			const read = attempt(() => (holder as unknown as Record<string, unknown>)[name]);
			return read.ok ? undefined : read.error;
		});
		insist(problems.isEmpty(), problems.join("; "));
		return "The Async names and GetObjects exist.";
	},
};

export const editor: Probe = {
	name: "Script editor",
	run: ({ afterwards }) => {
		const tabs = openTabs().size();
		selectedCode();
		afterwards(() => ScriptEditorService.DeregisterAutocompleteCallback(CALLBACK_NAME));
		ScriptEditorService.RegisterAutocompleteCallback(CALLBACK_NAME, 1, (_: unknown, response: unknown) => response);
		return `A completion callback is accepted. Open scripts: ${tabs}.`;
	},
};

export const classIcons: Probe = {
	name: "Class icons",
	run: () => {
		const { Image } = StudioService.GetClassIcon("Part") as { Image?: unknown };
		insist(typeIs(Image, "string"), `An icon's Image is a ${typeOf(Image)}.`);
		return "An icon has an image.";
	},
};

export const creatorStore: Probe = {
	name: "Creator Store",
	seconds: 35,
	run: ({ isStopped }) => {
		const found = searchStore("tree", 0, isStopped);
		if (!found.ok) error(found.error, 0);
		insist(!found.value.isEmpty(), 'A search for "tree" gave no row that could be read.');
		return `Results for "tree": ${found.value.size()}.`;
	},
};
