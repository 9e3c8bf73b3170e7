/**
 * What a client shows its model. Clients that defer tools show nothing else until the model searches for one, so this
 * has to say what the server is for. Claude Code cuts it at 2,048 characters.
 */
export function instructions(readOnly: boolean): string {
	const writing = [
		"To change it: create_object (a script's text is its Source property), edit_script_lines, set_script_source, set_property, delete_object. Use execute_luau only for what no other tool does.",
		"Read a script before you edit it. A write's result has a change id for review_changes and undo_change, and any findings of the static checks: fix those. A warning in a result is for the developer: pass it on.",
		"The developer may be asked in Studio to approve a call. If an outcome is unknown, use get_call_outcome before you repeat the call.",
	];
	return [
		`Studwright ${readOnly ? "reads" : "reads and edits"} the Roblox place that is open in Roblox Studio: its Luau scripts, objects, properties and playtests. Use these tools for any question or task about a Roblox game. The place lives in Studio, not in the files of the working folder.`,
		"To find your way: get_project_structure with scriptsOnly, grep_scripts, search_objects, get_script_source, get_instance_properties. Paths look like game.Workspace.Door. Long results come in pages.",
		"If game.ServerStorage.AGENTS exists, it holds the team's conventions: read it with get_script_source first.",
		`In large code: outline_script, find_references${readOnly ? "" : ", replace_text to rename"}, read_history for what used to work, and read_guide.`,
		...(readOnly ? ["This server is read-only."] : writing),
		`To test: check_scripts; ${readOnly ? "" : "scenario, which plays a feature as a player; "}verify, for the kept tests; or start_playtest, get_playtest_output and stop_playtest. Before publishing: check_release.`,
		"With several Studio windows, get an id from list_windows and pass it as window.",
	].join("\n");
}
