import type { Solid } from "../../studio/space/solid";

/** What each rule of space finds, in one short line for a beginner. */
export const SPACE_RULES = {
	buried: "Objects inside other objects",
	floating: "Objects in mid-air",
	loose: "Loose parts that will fall",
	flicker: "Faces that will flicker",
	"blocked-spawn": "Spawns that are blocked",
	"blocked-door": "Doors that are blocked",
} as const;

export type SpaceRule = keyof typeof SPACE_RULES;

/** A fault as a rule of space reports it. */
export interface SpaceFault {
	readonly rule: SpaceRule;
	readonly target: Instance;
	/** The checked parts that it is about. */
	readonly solids: readonly Solid[];
	/** The part that it is in, on or against. With another, it is another fault. */
	readonly other?: BasePart;
	/** True unless it could be meant, or the geometry is only roughly known. */
	readonly isCertain: boolean;
	readonly message: string;
	readonly fix: string;
}
