import type { StudioOptions } from "../studio/driver/studio.ts";
import type { StepSpec } from "../support/replies.ts";
import type { Game } from "./game.ts";
import type { PlaceName } from "./places.ts";

export type Action = StepSpec["action"];

/** What the developer types. */
export interface Message {
	request: string;
	/** Set if the right response is words alone: the place must stay exactly as it was, and the reply match every pattern. */
	answer?: { patterns: RegExp[]; /** A model-written reply that is right. */ reference: string };
}

/** A place, a request, and a check that any right solution passes. Its Luau can use what `prelude.ts` defines. */
export interface Task extends Message {
	name: string;
	place: PlaceName;
	/** How Studio differs from the default while the model works and while the check runs, such as a published place. */
	studio?: StudioOptions;
	/** Luau that furnishes the place, or plants a fault in it. */
	setUp?: string;
	/** Messages that are sent before the request, in the same chat. The check runs once, after the last. */
	earlier?: Message[];
	/** How many players the check's playtest has: one by default. */
	players?: number;
	/**
	 * What may be changed or removed, matched against `Path.To.Object:Field`. A field is a property, `@Attribute`, `Tags`,
	 * `Source`, or `Exists` for the object itself. Any other change is collateral damage. New objects are allowed.
	 */
	mayChange?: RegExp;
	/** Luau that throws unless the edited place is right. */
	inEdit?: string;
	/** Throws unless the game behaves as was asked. An error in the game's output fails the task too. */
	inPlay?: (game: Game) => Promise<void>;
	/** A model-written solution of the whole chat. */
	reference: Action[];
	/** Model-written solutions that look right and are not, by what is wrong with each. The check must refuse them all. */
	nearMisses?: Record<string, Action[]>;
}

export function messagesOf(task: Task): Message[] {
	return [...(task.earlier ?? []), task];
}

/** A new Script in ServerScriptService, or wherever `more` says. */
export function script(name: string, source: string, more: object = {}): Action {
	return { type: "create_script", name, parent: "ServerScriptService", source, ...more };
}

/** An edit that replaces one passage of a script. */
export function edit(path: string, search: string, replacement: string, more: object = {}): Action {
	const source = `<<<<<<< SEARCH\n${search}\n=======\n${replacement}\n>>>>>>> REPLACE`;
	return { type: "edit_script", path, source, ...more };
}
