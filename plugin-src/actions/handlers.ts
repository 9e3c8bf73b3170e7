import type { ActionOf, ReadName } from "../protocol/actions";
import type { Result } from "../std/result";
import type { ReadAction, WriteAction } from "./declarations";
import type { ActionContext, Preparation, Reading } from "./handler";
import type { PlaytestAction } from "./play/playtest";
import { reportFindings } from "./reads/check-scripts";
import { describeClass } from "./reads/class-info";
import { findObjects } from "./reads/find-objects";
import { inspect } from "./reads/inspect";
import { listTree } from "./reads/list-tree";
import { describePlace, listSelection } from "./reads/place-info";
import { showPlaytest, stopPlaytest } from "./reads/playtest-output";
import { readOutput } from "./reads/read-output";
import { showProperty } from "./reads/read-property";
import { readScript } from "./reads/read-script";
import { searchAssets } from "./reads/search-assets";
import { searchScripts } from "./reads/search-scripts";
import { calculateProperty } from "./writes/calculate-property";
import { cloneObject } from "./writes/clone-object";
import { createGui, createInstance, createScript } from "./writes/create";
import { deleteObject } from "./writes/delete-object";
import { editScript } from "./writes/edit-script";
import { insertAsset } from "./writes/insert-asset";
import { moveObject } from "./writes/move-object";
import { runCode } from "./writes/run-code";
import { setProperties } from "./writes/set-properties";

/** A playtest is ordered and approved like a write, but leaves the place as it was. */
export type PlaceChange = Exclude<WriteAction, PlaytestAction | ActionOf<"start_playtest">>;

const READS: { readonly [Name in ReadName]: (action: ActionOf<Name>, context: ActionContext) => Result<Reading> } = {
	check_scripts: reportFindings,
	class_info: describeClass,
	find_objects: findObjects,
	inspect,
	list_tree: listTree,
	place_info: describePlace,
	playtest_output: showPlaytest,
	read_output: readOutput,
	read_property: showProperty,
	read_script: readScript,
	read_selection: listSelection,
	search_assets: searchAssets,
	search_scripts: searchScripts,
	stop_playtest: stopPlaytest,
};

const WRITES: {
	readonly [Name in PlaceChange["type"]]: (action: ActionOf<Name>, context: ActionContext) => Preparation;
} = {
	calculate_property: calculateProperty,
	clone_object: cloneObject,
	create_gui: createGui,
	create_instance: createInstance,
	create_script: createScript,
	delete_object: deleteObject,
	edit_script: editScript,
	insert_asset: insertAsset,
	move_object: moveObject,
	run_code: runCode,
	set_properties: setProperties,
};

export function read(action: ReadAction, context: ActionContext): Result<Reading> {
	return READS[action.type](action as never, context);
}

export function prepareWrite(action: PlaceChange, context: ActionContext): Preparation {
	return WRITES[action.type](action as never, context);
}
