--!strict
-- The shapes that every part of the simulator shares. Scripts never see them: they get proxies.

export type StoreObject = {
	className: string,
	name: string?,
	properties: { [string]: any }?,
	children: { StoreObject }?,
}
export type StoreAsset = {
	id: number,
	name: string,
	creator: string,
	kind: string?,
	roots: { StoreObject }?,
	seconds: number?,
	restricted: boolean?,
}

--- Ways in which Studio can differ or misbehave. `driver/options.ts` describes each one.
export type Faults = {
	screen: { width: number, height: number }?,
	touch: boolean?,
	signals: ("deferred" | "immediate")?,
	undoRevertsSource: boolean?,
	loadstring: boolean?,
	scriptTimeout: number?,
	playtest: boolean?,
	pluginsInPlay: (boolean | "client" | "unconnected")?,
	testResultBytes: number?,
	virtualInput: ("work" | "missing" | "dropped")?,
	coreGuiFocus: boolean?,
	workspaceGuiInput: boolean?,
	playSpeed: number?,
	holdPlay: boolean?,
	playCrash: number?,
	playLogHistory: boolean?,
	playTeardown: number?,
	staleLogHistory: boolean?,
	logClockSkew: number?,
	widgetsInPlay: boolean?,
	playCall: ("returns" | "neverReturns" | "neverStarts" | "inProgress")?,
	scriptSync: { string }?,
	settingSeconds: number?,
	nilReads: number?,
	rigs: ("work" | "unposed" | "fail" | "hang")?,
	rigJoints: ("motors" | "constraints")?,
	dataStores: ("work" | "unpublished" | "denied")?,
	catalogue: { StoreAsset }?,
	assetSearch: ("work" | "fail" | "hang")?,
	assetLoads: ("work" | "fail" | "hang")?,
	audioSearchesPerMinute: number?,
	preloadsInEdit: boolean?,
	studioCapture: ("unsupported" | "work" | "asking" | "refused" | "rawOnly" | "black" | "error")?,
	imageApis: ("on" | "off" | "offAtRead" | "noMemory")?,
	minimised: boolean?,
	blackFrames: boolean?,
	captureSize: { width: number, height: number }?,
	automaticSize: boolean?,
	coreGuiLayout: ("all" | "noText" | "none")?,
	undoRecordsCoreGui: boolean?,
	recordingsRefused: boolean?,
	terrainLag: number?,
	missingServices: { string }?,
	missingMethods: { string }?,
	reflectionTypes: ("full" | "engineOnly")?,
	sourceWrites: ("work" | "refused" | "ignored" | "hang")?,
	updateCallsTwice: boolean?,
	liveScripting: boolean?,
	drafts: boolean?,
	httpError: (string | false)?,
	httpPermission: ("granted" | "denied" | "asking")?,
	httpRateLimit: number?,
	httpTimeout: number?,
	httpDropReplies: number?,
	realTime: boolean?,
	settings: ("work" | "readNil" | "dropWrites")?,
	failingDataStores: (boolean | { string })?,
	dataStoreSeconds: number?,
	ownedPasses: { { userId: number, passId: number } }?,
	acceptsPurchases: boolean?,
}

--- What all the DataModels of one Studio window share.
export type Window = {
	faults: Faults,
	relayPort: number?,
	--- The plugin that a playtest loads afresh.
	pluginFile: string?,
	theme: "dark" | "light",
	widgetSize: { width: number, height: number }?,
	settings: { [string]: string },
	--- Uncaught errors of the plugin, and rules that it broke where Studio would fail silently.
	problems: { string },
	--- Whether a playtest is starting, running or being torn down.
	testing: boolean?,
}

--- See `runtime/game-clock`.
export type GameClock = { frames: number, readings: number, unixStart: number }

--- One DataModel with everything that runs in it.
export type World = {
	window: Window,
	game: Node,
	services: { [string]: Node },
	--- What `runtime/per-world` keeps.
	states: { [any]: any },
	--- Nil for the DataModel being edited.
	side: ("server" | "client")?,
	--- Nil for the DataModel being edited, which keeps Studio's time.
	clock: GameClock?,
	--- Its playtest is over, and none of its threads runs again.
	closed: boolean?,
}

--- Whoever started a thread or made a connection: the plugin, the command bar or a script of the game.
export type Owner = {
	world: World,
	isPlugin: boolean,
	--- A script of the game lacks plugin security.
	isGame: boolean?,
	stopped: boolean,
	report: (message: string, traceback: string?) -> (),
}

export type Connection = { callback: (...any) -> (), owner: Owner?, connected: boolean, once: boolean }
export type Signal = { name: string, connections: { Connection }, proxy: any, watch: ((isConnecting: boolean) -> ())? }

--- An instance. Most fields stay nil, so that a large place stays small.
export type Node = {
	class: Class,
	name: string,
	proxy: any,
	world: World,
	parent: Node?,
	--- Whether it is `game` or inside it.
	inPlace: boolean?,
	children: { Node }?,
	--- The properties that were set. References are held as proxies.
	values: { [string]: any }?,
	attributes: { [string]: any }?,
	tags: { string }?,
	signals: { [string]: Signal }?,
	callbacks: { [string]: (...any) -> ...any }?,
	parentLocked: boolean?,
	destroyed: boolean?,
	--- Lune's instance, if this one came from a place file. It keeps the data that scripts cannot see.
	origin: any?,
}

--- A property that shows another one, named by `of`, in a different form.
export type View = {
	of: string,
	get: (stored: any, node: Node) -> any,
	set: ((value: any, stored: any, node: Node) -> any)?,
}

--- `unscriptable` is no member at all to a script; `protected` needs a capability that plugins lack.
export type Access = "write" | "read" | "protected" | "unscriptable"

export type Property = {
	name: string,
	owner: string,
	--- As Lune's reflection database spells it: `Float32`, `Ref`, `Enum.Material`.
	datatype: string,
	--- For a reference, the class that its target must have.
	target: string?,
	access: Access,
	--- Whether a write is refused for want of a capability, rather than because nothing can write it.
	writeProtected: boolean?,
	deprecated: boolean,
	view: View?,
	get: ((Node) -> any)?,
	set: ((Node, any) -> ())?,
	accept: ((any, Node) -> any)?,
}

export type Parameter = { name: string, type: string }

--- A member as `driver/api-table.ts` reads it from @rbxts/types.
export type Member = {
	name: string,
	owner: string,
	kind: "property" | "method" | "event" | "callback",
	type: string,
	parameters: { Parameter }?,
	writable: boolean?,
	writeProtected: boolean?,
	--- What needs plugin security.
	pluginOnly: ("use" | "write")?,
	deprecated: boolean?,
	yields: boolean?,
	--- For an old spelling, the member that it stands for.
	aliasOf: string?,
}

export type Class = {
	name: string,
	superclass: Class?,
	isA: { [string]: boolean },
	creatable: boolean,
	service: boolean,
	deprecated: boolean,
	properties: { [string]: Property },
	--- Methods, events and callbacks, inherited ones included.
	members: { [string]: Member },
	methods: { [string]: (Node, ...any) -> ...any },
	pluginOnly: { [string]: "use" | "write" },
	guards: { [string]: (Node) -> () },
	--- For each stored property, the names of its views.
	views: { [string]: { string } },
	--- Filled on first use.
	readers: { [string]: (Node) -> any },
	defaults: { [string]: any },
}

--- What the simulator adds to a class of the reference. Subclasses inherit it.
export type Behaviour = {
	methods: { [string]: (Node, ...any) -> ...any }?,
	getters: { [string]: (Node) -> any }?,
	setters: { [string]: (Node, any) -> () }?,
	views: { [string]: View }?,
	--- Clamps, rounds or refuses a value of the right type before it is stored.
	accept: { [string]: (any, Node) -> any }?,
	defaults: { [string]: any }?,
	--- Throws if an event or callback is out of bounds where the instance is.
	guards: { [string]: (Node) -> () }?,
}

return {}
