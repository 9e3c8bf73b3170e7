import type { Json } from "../../protocol/declaration";
import { decodeJson } from "../host/json";

/** Some MCP clients, and a model that is constrained to the plan's JSON schema, send a list or an object as a string. */
export function unquoted<Given extends Json | undefined>(given: Given): Given | Json {
	const isQuoted = typeIs(given, "string") && given.match("^%s*[%[{]")[0] !== undefined;
	return isQuoted ? ((decodeJson(given) as Json | undefined) ?? given) : given;
}
