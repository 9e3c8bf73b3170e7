import type { McpReport } from "../../plugin-src/protocol/calls";
import { LIMITS, PROTOCOL_VERSION } from "../../plugin-src/protocol/limits";
import type {
	CancelTurnRequest,
	Message,
	PollRequest,
	StartTurnRequest,
	WindowRequest,
} from "../../plugin-src/protocol/wire";
import { isReport } from "../calls/shapes";
import { isObject, nestsDeeperThan, parseJson, type JsonObject } from "../json";
import { RefusalError } from "./refusal";

const LONGEST_ID = 200;

export function readPoll(text: string): PollRequest {
	const body = readBody(text);
	const { epoch, after } = body;
	if (epoch !== undefined && typeof epoch !== "string") throw invalid('"epoch" must be text');
	if (typeof after !== "number" || !Number.isSafeInteger(after) || after < 0) {
		throw invalid('"after" must be a whole number, zero or more');
	}
	return { ...windowOf(body), epoch, after, outside: body.outside === undefined ? undefined : reportOf(body) };
}

export function readReport(text: string): WindowRequest & { readonly outside: McpReport } {
	const body = readBody(text);
	return { ...windowOf(body), outside: reportOf(body) };
}

export function readStartTurn(text: string): StartTurnRequest {
	const body = readBody(text);
	const { messages } = body;
	if (!Array.isArray(messages) || !messages.every(isMessage) || messages.every(({ content }) => !content.trim())) {
		throw invalid('"messages" must be a list of {role, content} with some text in it');
	}
	return {
		...windowOf(body),
		turn: idAt(body, "turn"),
		messages,
		model: body.model === undefined ? undefined : idAt(body, "model"),
		structured: flagAt(body, "structured"),
		fast: flagAt(body, "fast"),
	};
}

export function readCancelTurn(text: string): CancelTurnRequest {
	const body = readBody(text);
	return { ...windowOf(body), turn: idAt(body, "turn") };
}

export function readEchoText(text: string): string {
	const body = readBody(text);
	if (typeof body.text !== "string") throw invalid('"text" must be text');
	return body.text;
}

export function readWindow(text: string): WindowRequest {
	return windowOf(readBody(text));
}

/** The protocol is compared before any other field is read, since another version may have other fields. */
function readBody(text: string): JsonObject {
	const body = parseJson(text);
	if (!isObject(body)) throw invalid("its body must be a JSON object");
	if (nestsDeeperThan(body, LIMITS.nesting)) {
		throw new RefusalError("limit", `The request nests more than ${LIMITS.nesting} levels deep: flatten it.`, 400);
	}
	if (typeof body.protocol !== "number") throw invalid('"protocol" must be a number');
	if (body.protocol !== PROTOCOL_VERSION) {
		const advice = body.protocol < PROTOCOL_VERSION ? "restart Studio to load the new plugin" : "update the relay";
		throw new RefusalError(
			"protocol",
			`The plugin speaks protocol ${body.protocol} and the relay speaks ${PROTOCOL_VERSION}: ${advice}.`,
		);
	}
	return body;
}

function windowOf(body: JsonObject): WindowRequest {
	return { protocol: PROTOCOL_VERSION, window: idAt(body, "window") };
}

function reportOf({ outside }: JsonObject): McpReport {
	if (isReport(outside)) return outside;
	throw invalid('"outside" must be {id, name, placeId, allowed, held, results}');
}

function idAt(body: JsonObject, name: string): string {
	const id = body[name];
	if (typeof id === "string" && id !== "" && id.length <= LONGEST_ID) return id;
	throw invalid(`"${name}" must be text of 1 to ${LONGEST_ID} characters`);
}

function flagAt(body: JsonObject, name: string): boolean | undefined {
	const flag = body[name];
	if (flag === undefined || typeof flag === "boolean") return flag;
	throw invalid(`"${name}" must be a boolean`);
}

function isMessage(value: unknown): value is Message {
	if (!isObject(value) || typeof value.content !== "string") return false;
	return value.role === "system" || value.role === "user" || value.role === "assistant";
}

function invalid(problem: string): RefusalError {
	return new RefusalError("invalid", `The relay cannot read the request: ${problem}.`);
}
