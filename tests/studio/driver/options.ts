/** An object inside a Creator Store asset. A list of three numbers is a Vector3. */
export interface StoreObject {
	className: string;
	name?: string;
	properties?: Record<string, string | number | boolean | number[]>;
	children?: StoreObject[];
}

export interface StoreAsset {
	id: number;
	name: string;
	creator: string;
	/** What `GetObjects` gives. Without it, the asset is listed but will not load. */
	roots?: StoreObject[];
	/** A model, unless given. Searches list decals, and never the images that they show. */
	kind?: "model" | "effect" | "music" | "decal" | "image" | "animation" | "mesh";
	/** A sound's length. */
	seconds?: number;
	/** It is listed and can be looked up, but this place may not load it. */
	restricted?: boolean;
}

/** Ways in which Studio can differ or misbehave. `configure` switches them while it runs; `undefined` resets one. */
export interface Faults {
	/** The pixels of a playtest client's window: 1280 by 720 by default. Set it before the test starts. */
	screen?: Size;
	/** Clients have a touch screen and no keyboard or mouse, and `VirtualInput`'s left button is a finger. Set it likewise. */
	touch?: boolean;
	/** Keeps Studio's clock, and a playtest's, to the real one. By default, idle time is skipped while a call waits. */
	realTime?: boolean;
	/** When handlers run. Deferred by default, as in a place made from a template. */
	signals?: "deferred" | "immediate";
	/** Whether Studio's undo takes back script text. By default it does not. */
	undoRevertsSource?: boolean;
	/** With `false`, `loadstring` throws. */
	loadstring?: boolean;
	/** Seconds that loaded code may run without yielding: 10 by default, 0 for no limit. */
	scriptTimeout?: number;
	/** The user is playtesting: `TryBeginRecording` gives nil and `EditModeActive` is false. */
	playtest?: boolean;
	/** With `false`, a playtest loads no copy of the plugin, and with `client` none on its server. `unconnected` copies cannot reach the edit DataModel. */
	pluginsInPlay?: boolean | "client" | "unconnected";
	/** With `true`, the widget stays on screen during a playtest. By default Studio hides it. */
	widgetsInPlay?: boolean;
	/**
	 * What `ExecutePlayModeAsync` and `ExecuteRunModeAsync` do: work, run their test and then hang, hang at once, or throw
	 * that a previous test is still in progress.
	 */
	playCall?: "returns" | "neverReturns" | "neverStarts" | "inProgress";
	/** A playtest's `GetLogHistory` begins with the lines of the last playtest. */
	staleLogHistory?: boolean;
	/** Seconds that are added to the times in the log's history. */
	logClockSkew?: number;
	/** The full names of the objects that Script Sync keeps in files. */
	scriptSync?: string[];
	/** Whether `VirtualInput` works, `CreateVirtualInput` gives nil, or input is dropped in silence, as when Studio is minimised. */
	virtualInput?: "work" | "missing" | "dropped";
	/** Roblox's chat or menu has the keyboard, so `SendKey` and `SendTextInput` throw. */
	coreGuiFocus?: boolean;
	/** SurfaceGuis and BillboardGuis in Workspace take input, as developers report. By the reference, only those in PlayerGui do. */
	workspaceGuiInput?: boolean;
	/** `EndTest` cuts a string to this length. By default it has no limit. */
	testResultBytes?: number;
	/**
	 * How many frames a playtest runs for each of the edit DataModel's. By default that is 1, but up to 100 in the first
	 * five minutes of a test begun through StudioTestService, while a call acts in the game, and while a test stops.
	 */
	playSpeed?: number;
	/**
	 * Once a playtest has started, its clock moves only while a call acts in the game (`onServer`, `onClient`, `player`,
	 * `playFor`) or the test stops. Plugin connections still carry messages.
	 */
	holdPlay?: boolean;
	/** A playtest's DataModels crash once its clock has run this many seconds: nothing in them hears of it, and it has no result. */
	playCrash?: number;
	/** With `false`, `GetLogHistory` is empty in a playtest. */
	playLogHistory?: boolean;
	/** Seconds for which Studio is still tearing a playtest down after its result is given. */
	playTeardown?: number;
	/** Whether data stores work, or fail as in an unpublished place, or as with Studio's API access off. */
	dataStores?: "work" | "unpublished" | "denied";
	/** The Creator Store's assets: by default, only Roblox's own animations. */
	catalogue?: StoreAsset[];
	/** What `CreateHumanoidModelFromDescriptionAsync` does. An `unposed` rig has all its parts at the origin. */
	rigs?: "work" | "unposed" | "fail" | "hang";
	/** What joins the limbs of an R15 body, a player's too: `Motor6D`s by default, or `AnimationConstraint`s. */
	rigJoints?: "motors" | "constraints";
	/** What searches and look-ups in the Store do: answer, throw, or wait until this changes. */
	assetSearch?: "work" | "fail" | "hang";
	/** The same for `GetObjects` and `PreloadAsync`, which reports a failure and does not throw. Offline, both fail. */
	assetLoads?: "work" | "fail" | "hang";
	/** Past this many, `SearchAudioAsync` throws HTTP 429. Roblox says only that the limit is low. By default, 30. */
	audioSearchesPerMinute?: number;
	/** With `false`, `PreloadAsync` reports a failure for everything in edit mode, where Roblox does not document it. */
	preloadsInEdit?: boolean;
	/**
	 * `StudioCaptureService` is `unsupported` by default, as most who tried it report. Its request for permission hangs
	 * while Studio is `asking`, and can be `refused`. It can also give raw pixels for a PNG, a black frame, or an error.
	 */
	studioCapture?: "unsupported" | "work" | "asking" | "refused" | "rawOnly" | "black" | "error";
	/** With "Allow Mesh / Image APIs" off, making an EditableImage throws, or only reading it does. With no memory, it is nil. */
	imageApis?: "on" | "off" | "offAtRead" | "noMemory";
	/** Studio draws no frame, so no screenshot is ever ready, and `CaptureService` never calls back. */
	minimised?: boolean;
	/** Every screenshot is black, with no error. */
	blackFrames?: boolean;
	/** The pixels of a screenshot, as on a scaled display. By default, the viewport's 1280 by 720. */
	captureSize?: Size;
	/** With `false`, setting `AutomaticSize` has no effect. */
	automaticSize?: boolean;
	/** What Studio works out for a ScreenGui in CoreGui: everything, boxes but no `TextBounds` or `TextFits`, or nothing. */
	coreGuiLayout?: "all" | "noText" | "none";
	/** Whether edits in CoreGui, which is no part of the place, go into Studio's undo history. By default they do not. */
	undoRecordsCoreGui?: boolean;
	/** `TryBeginRecording` gives nil in edit mode, as during a drag. */
	recordingsRefused?: boolean;
	/** For how many frames after a write rays still see the old terrain. */
	terrainLag?: number;
	/** Services for which `GetService` throws, as in an older Studio. */
	missingServices?: string[];
	/** Methods, by name alone, that no class has. */
	missingMethods?: string[];
	/** With `engineOnly`, a reflected type has no `ScriptType` or `EnumType`. The reference promises neither. */
	reflectionTypes?: "full" | "engineOnly";
	/** What `UpdateSourceAsync` does: write, throw, silently do nothing, or wait until this changes. */
	sourceWrites?: "work" | "refused" | "ignored" | "hang";
	/** `UpdateSourceAsync` calls its callback twice. */
	updateCallsTwice?: boolean;
	/** `UpdateSourceAsync` refuses carriage returns. */
	liveScripting?: boolean;
	/** `UpdateSourceAsync` changes the editor's text, and leaves `Source` as it was. */
	drafts?: boolean;
	/** Every request throws this, such as "HttpError: ConnectFail", and is not sent. */
	httpError?: string | false;
	/** While Studio is `asking`, requests hang. */
	httpPermission?: "granted" | "denied" | "asking";
	/** Requests a minute: 500 by default. */
	httpRateLimit?: number;
	/** Seconds before a request times out: 30 by default. */
	httpTimeout?: number;
	/** This many requests reach the server, but lose their replies. */
	httpDropReplies?: number;
	/** Whether plugin settings work, always read as nil, or lose their writes. */
	settings?: "work" | "readNil" | "dropWrites";
	/** This many reads of a setting give nil. */
	nilReads?: number;
	/** The seconds that each `SetSetting` takes, as when other plugins have made their shared file large. */
	settingSeconds?: number;
	/** Requests to every data store, or to those with these names, fail with error 502 and change nothing. */
	failingDataStores?: boolean | string[];
	/** The seconds that each data store request takes. By default, a frame. */
	dataStoreSeconds?: number;
	/** The game passes that users own. One that is bought joins the list. */
	ownedPasses?: { userId: number; passId: number }[];
	/** Players buy what a prompt offers. A product's receipt comes only from `sendReceipt`. */
	acceptsPurchases?: boolean;
}

export interface Size {
	width: number;
	height: number;
}

export type Theme = "dark" | "light";

export interface StudioOptions extends Faults {
	/** An .rbxl or .rbxlx file. By default, a baseplate. */
	place?: string;
	/** A model file, or `false` for none. By default, the built plugin. */
	plugin?: string | false;
	/** With `false`, the plugin's modules are loaded but its Script does not run. */
	start?: boolean;
	/** Code that runs as for `inPlugin`, before the plugin's Script, each time that the edit DataModel loads it. */
	beforeStart?: string;
	/** The only port that HTTP can reach, on loopback. */
	relayPort?: number;
	/** The widget's size. By default, the one that the plugin asks for. */
	size?: Size;
	theme?: Theme;
	/** `game.Name`, whatever the file is called: "Place1" by default. */
	placeName?: string;
	placeId?: number;
	gameId?: number;
	/** 1 if there is a `gameId`. With 0, the ids are those of the template of an unpublished place. */
	placeVersion?: number;
	/** What `pluginSettings()` gave in an earlier Studio. */
	pluginSettings?: Record<string, string>;
}
