// How to tell that a model takes no pictures. No provider's model list says so in a common form.
// A server other than Ollama that drops pictures without an error goes unnoticed.
import { isObject } from "../json";
import type { Upstream } from "./choice";
import { headersFor } from "./client";
import { messageIn } from "./diagnosis";
import { getJson } from "./get-json";
import { nativeUrl } from "./model-list";

const PICTURE_WORDS = /image|vision|multi-?modal|mmproj/i;
const UNSUPPORTED = /support|not (a |enabled|allowed|available)|unknown variant|missing data/i;
/** A server that knows only text refuses the list that holds the picture, and does not mention pictures. */
const WANTS_TEXT = /content.{0,40}(must|should) be a (valid )?string/i;
/** These are about the pictures at hand, and another may well be taken. */
const PARTICULAR =
	/more than|too (many|large|small|big)|up to|at most|exceed|format|\b(one|single|\d+) image|safety|policy/i;

/** What an error says of pictures: that the model takes none, that it will not take these, or nothing. */
export function complaintIn(errorBody: unknown, model: string): "any-picture" | "these-pictures" | undefined {
	// A model may have "vision" in its name.
	const message = messageIn(errorBody).replaceAll(model, "");
	if (WANTS_TEXT.test(message)) return "any-picture";
	if (!PICTURE_WORDS.test(message)) return undefined;
	return PARTICULAR.test(message) ? "these-pictures" : UNSUPPORTED.test(message) ? "any-picture" : undefined;
}

/** Ollama may drop a picture without an error, so it is asked what the model can do. False if it does not say. */
export async function isListedAsTextOnly(upstream: Upstream, model: string): Promise<boolean> {
	if (upstream.provider.id !== "ollama") return false;
	const answer = await getJson(upstream, nativeUrl(upstream, "/api/show"), headersFor(upstream), { model });
	const capabilities = answer.kind === "answered" && isObject(answer.body) ? answer.body.capabilities : undefined;
	return Array.isArray(capabilities) && !capabilities.includes("vision");
}
