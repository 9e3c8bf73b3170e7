// The names and argument types of robloxstudio-mcp 2.4.0, which its users' prompts and allow-lists rely on.

export const PEER_READS = {
	get_file_tree: "{path?: string}",
	search_files: "{query: string, searchType?: name|type|content}",
	get_place_info: "{}",
	get_services: "{serviceName?: string}",
	search_objects: "{query: string, searchType?: name|class|property, propertyName?: string}",
	get_instance_properties: "{instancePath: string}",
	get_instance_children: "{instancePath: string}",
	search_by_property: "{propertyName: string, propertyValue: string}",
	get_class_info: "{className: string}",
	get_project_structure: "{path?: string, maxDepth?: number, scriptsOnly?: boolean}",
	mass_get_property: "{paths: string[], propertyName: string}",
	get_script_source: "{instancePath: string, startLine?: number, endLine?: number}",
	get_attribute: "{instancePath: string, attributeName: string}",
	get_attributes: "{instancePath: string}",
	get_tags: "{instancePath: string}",
	get_tagged: "{tagName: string}",
	get_selection: "{}",
	grep_scripts:
		"{pattern: string, caseSensitive?: boolean, usePattern?: boolean, contextLines?: number, maxResults?: number, maxResultsPerScript?: number, filesOnly?: boolean, path?: string, classFilter?: Script|LocalScript|ModuleScript}",
	start_playtest: "{mode: play|run}",
	stop_playtest: "{}",
	get_playtest_output: "{}",
};

export const PEER_WRITES = {
	set_property: "{instancePath: string, propertyName: string, propertyValue: any}",
	mass_set_property: "{paths: string[], propertyName: string, propertyValue: any}",
	create_object: "{className: string, parent: string, name?: string, properties?: object}",
	mass_create_objects: "{objects: {className: string, parent: string, name?: string, properties?: object}[]}",
	delete_object: "{instancePath: string}",
	smart_duplicate:
		"{instancePath: string, count: number, options?: {namePattern?: string, positionOffset?: number[], rotationOffset?: number[], scaleOffset?: number[], propertyVariations?: object, targetParents?: string[]}}",
	mass_duplicate:
		"{duplications: {instancePath: string, count: number, options?: {namePattern?: string, positionOffset?: number[], rotationOffset?: number[], scaleOffset?: number[], propertyVariations?: object, targetParents?: string[]}}[]}",
	set_calculated_property: "{paths: string[], propertyName: string, formula: string, variables?: object}",
	set_relative_property:
		"{paths: string[], propertyName: string, operation: add|multiply|divide|subtract|power, value: any, component?: X|Y|Z|XScale|XOffset|YScale|YOffset}",
	set_script_source: "{instancePath: string, source: string}",
	edit_script_lines: "{instancePath: string, startLine: number, endLine: number, newContent: string}",
	insert_script_lines: "{instancePath: string, afterLine?: number, newContent: string}",
	delete_script_lines: "{instancePath: string, startLine: number, endLine: number}",
	set_attribute: "{instancePath: string, attributeName: string, attributeValue: any, valueType?: string}",
	delete_attribute: "{instancePath: string, attributeName: string}",
	add_tag: "{instancePath: string, tagName: string}",
	remove_tag: "{instancePath: string, tagName: string}",
	execute_luau: "{code: string}",
};
