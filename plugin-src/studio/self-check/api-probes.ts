import { HttpService, InsertService, MarketplaceService, ScriptEditorService, StudioService } from "@rbxts/services";
import { attempt } from "../../std/result";
import { searchStore } from "../assets/store";
import { openTabs } from "../host/editor";
import { openScript } from "../host/focus";
import { optionalService } from "../place/services";
import { connectionsTo } from "../playtest/connections";
import { ensure, type Probe } from "./probe";

const NEWER_SERVICES = [
	"ReflectionService",
	"EncodingService",
	"StudioTestService",
	"PluginConnectionService",
] as const;
const CALLBACK_NAME = "StudwrightSelfCheck";

function readMember(holder: Instance | undefined, name: string) {
	return attempt(() => (holder as unknown as Record<string, unknown>)[name]);
}

/** The open script documents. They include the command bar, so there is one even with no script open. */
function documents(): ScriptDocument[] {
	return ScriptEditorService.GetScriptDocuments() as ScriptDocument[];
}

export const services: Probe = {
	name: "Newer services",
	run: () => {
		const missing = NEWER_SERVICES.filter((name) => optionalService(name) === undefined);
		ensure(missing.isEmpty(), `Missing: ${missing.join(", ")}. Update Studio.`);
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
			const read = readMember(holder, name);
			return read.ok ? undefined : read.error;
		});
		ensure(problems.isEmpty(), problems.join("; "));
		return "The Async names and GetObjects exist.";
	},
};

export const editor: Probe = {
	name: "Script editor",
	run: ({ addCleanup: afterwards }) => {
		const tabs = openTabs().size();
		openScript();
		for (const document of documents()) {
			document.GetSelectedText();
			document.GetSelectionStart();
			document.GetSelectionEnd();
		}
		afterwards(() => ScriptEditorService.DeregisterAutocompleteCallback(CALLBACK_NAME));
		ScriptEditorService.RegisterAutocompleteCallback(CALLBACK_NAME, 1, (_: unknown, response: unknown) => response);
		return `A completion callback is accepted. Open scripts: ${tabs}.`;
	},
};

/** Only checks that the methods exist, because calling them would prompt the developer. */
export const optionalFeatures: Probe = {
	name: "Optional features",
	run: () => {
		const state = (holder: Instance | undefined, name: string) =>
			readMember(holder, name).ok ? "exist" : "are missing";
		const [document] = documents();
		return [
			`HttpEnabled is ${HttpService.HttpEnabled}.`,
			`Screenshots ${state(optionalService("StudioCaptureService"), "CaptureScreenshot")}.`,
			`Reviewable edits ${document ? state(document, "ReviewableTextEditsAsync") : "need an open script to tell"}.`,
		].join(" ");
	},
};

/**
 * `skipDuringPlaytest` relies on EditModeActive, the value under test, so this probe checks the connections instead.
 */
export const editMode: Probe = {
	name: "Edit mode",
	skipReason: () => (connectionsTo("Test").isEmpty() ? undefined : "A playtest is running."),
	run: () => {
		const isEditing = game.GetService("StudioTestService").EditModeActive;
		ensure(
			isEditing,
			`EditModeActive is ${isEditing}. Unless a playtest is running, that is wrong, and holds up every change.`,
		);
		return "EditModeActive is true.";
	},
};

export const classIcons: Probe = {
	name: "Class icons",
	run: () => {
		const { Image } = StudioService.GetClassIcon("Part") as { Image?: unknown };
		ensure(typeIs(Image, "string"), `An icon's Image is a ${typeOf(Image)}.`);
		return "An icon has an image.";
	},
};

export const creatorStore: Probe = {
	name: "Creator Store",
	seconds: 35,
	run: ({ isStopped }) => {
		const found = searchStore("tree", 0, isStopped);
		if (!found.ok) error(found.error, 0);
		ensure(!found.value.isEmpty(), 'A search for "tree" gave no row that could be read.');
		return `Results for "tree": ${found.value.size()}.`;
	},
};
