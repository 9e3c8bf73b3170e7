import { CodeIndex } from "../../analysis/search/code-index";
import { OutlineCache } from "./outline-tree";

/** What a window has learned of its place, so that a request's context need only look at what has changed. */
export class PlaceCache {
	public readonly outline = new OutlineCache();
	public readonly code = new CodeIndex();
}
