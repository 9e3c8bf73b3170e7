import { quietly } from "../std/result";
import { compile } from "../studio/execute/compiler";

/** The built-in libraries whose members are checked. These are the real tables, so they match this Studio version. */
export const LIBRARIES: Readonly<Record<string, unknown>> = {
	bit32,
	coroutine,
	math,
	os,
	string,
	table,
	task,
	utf8,
	BrickColor,
	CFrame,
	Color3,
	ColorSequence,
	Enum,
	Instance,
	NumberRange,
	NumberSequence,
	TweenInfo,
	UDim,
	UDim2,
	Vector2,
	Vector3,
};

const NAMES = `_G _VERSION assert collectgarbage error gcinfo getfenv getmetatable ipairs loadstring newproxy next pairs
	pcall print rawequal rawget rawlen rawset require select setfenv setmetatable tonumber tostring type unpack xpcall
	bit32 buffer coroutine debug math os string table task utf8 vector
	Enum game Game plugin shared script workspace Workspace delay Delay DebuggerManager elapsedTime ElapsedTime PluginManager
	printidentity settings spawn Spawn stats Stats tick time typeof UserSettings version Version wait Wait warn ypcall
	AdReward Axes BrickColor CFrame CatalogSearchParams Color3 ColorSequence ColorSequenceKeypoint Content DateTime
	DockWidgetPluginGuiInfo Faces FloatCurveKey Font Instance NumberRange NumberSequence NumberSequenceKeypoint
	OverlapParams Path2DControlPoint PathWaypoint PhysicalProperties Random Ray RaycastParams Rect Region3 Region3int16
	RotationCurveKey Secret SecurityCapabilities SharedTable TweenInfo UDim UDim2 User ValueCurveKey Vector2 Vector2int16
	Vector3 Vector3int16`;

/** The globals that every script has. */
export const GLOBALS: readonly string[] = NAMES.gsub("%s+", " ")[0].split(" ");

const known = new Set(GLOBALS);

/**
 * Whether a global exists. Unlisted names are tried in Studio, which gains new globals. `name` must be an identifier.
 */
export function isBuiltIn(name: string): boolean {
	if (known.has(name)) return true;
	const compiled = compile(`return ${name} ~= nil`);
	return compiled.kind === "chunk" && quietly(() => compiled.chunk() as unknown) === true;
}
