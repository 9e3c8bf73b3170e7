import type { Tool } from "../tool";
import { ASSET_TOOLS } from "./assets";
import { ATTRIBUTE_AND_TAG_TOOLS } from "./attributes-and-tags";
import { CHANGE_TOOLS } from "./changes";
import { LARGE_CODE_TOOLS } from "./large-code";
import { LAYOUT_TOOLS } from "./layout";
import { OBJECT_TOOLS } from "./objects";
import { PICTURE_TOOLS } from "./pictures";
import { PLAYTEST_TOOLS } from "./playtests";
import { PROPERTY_TOOLS } from "./properties";
import { RIG_TOOLS } from "./rigs";
import { SCRIPT_TOOLS } from "./scripts";
import { SEARCH_TOOLS } from "./search";
import { SPACE_TOOLS } from "./space";
import { STRUCTURE_TOOLS } from "./structure";
import { TERRAIN_TOOLS } from "./terrain";

/** The tools, grouped by their headings in docs/reference/mcp-tools.md. */
export const TOOL_GROUPS: Readonly<Record<string, readonly Tool[]>> = {
	Structure: STRUCTURE_TOOLS,
	Search: SEARCH_TOOLS,
	Properties: PROPERTY_TOOLS,
	Objects: OBJECT_TOOLS,
	Scripts: SCRIPT_TOOLS,
	"Large code": LARGE_CODE_TOOLS,
	"Attributes and tags": ATTRIBUTE_AND_TAG_TOOLS,
	"Space, layout and pictures": [...SPACE_TOOLS, ...LAYOUT_TOOLS, ...PICTURE_TOOLS],
	"Terrain and characters": [...TERRAIN_TOOLS, ...RIG_TOOLS],
	Playtests: PLAYTEST_TOOLS,
	Assets: ASSET_TOOLS,
	"Checks, changes and windows": CHANGE_TOOLS,
};

/** Every tool, in the order in which clients list them. */
export const TOOLS: readonly Tool[] = Object.values(TOOL_GROUPS).flat();
