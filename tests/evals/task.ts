import type { StepSpec } from "../support/replies.ts";
import type { Game } from "./game.ts";

export type Action = StepSpec["action"];

/** A place, a request, and a check that any right solution passes. Its Luau can use what `prelude.ts` defines. */
export interface Task {
	name: string;
	place: "baseplate" | "sample";
	/** Luau that furnishes the place, or plants a fault in it. */
	setUp?: string;
	request: string;
	/**
	 * What may be changed or removed, matched against `Path.To.Object:Field`. A field is a property, `@Attribute`, `Tags`,
	 * `Source`, or `Exists` for the object itself. Any other change is collateral damage. New objects are allowed.
	 */
	mayChange?: RegExp;
	/** Luau that throws unless the edited place is right. */
	inEdit?: string;
	/** Throws unless the game behaves as was asked. An error in the game's output fails the task too. */
	inPlay?: (game: Game) => Promise<void>;
	/** A model-written solution. */
	reference: Action[];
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
