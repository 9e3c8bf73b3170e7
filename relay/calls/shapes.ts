import type { McpClientInfo, McpReport } from "../../plugin-src/protocol/calls";
import { isObject, type JsonObject } from "../json";
import type { CallRequest } from "./messages";

export const LONGEST_WAIT_SECONDS = 3600;

const isText = (value: unknown) => typeof value === "string";
const isTextOrAbsent = (value: unknown) => value === undefined || isText(value);

function isListOf(list: unknown, isItem: (item: unknown) => boolean): boolean {
	return Array.isArray(list) && list.every(isItem);
}

function hasTexts(value: unknown, ...names: string[]): value is JsonObject {
	return isObject(value) && names.every((name) => isText(value[name]));
}

export function isAgent(value: unknown): value is McpClientInfo {
	return hasTexts(value, "id", "name") && typeof value.readOnly === "boolean";
}

export function isReport(value: unknown): value is McpReport {
	return (
		hasTexts(value, "id", "name") &&
		typeof value.placeId === "number" &&
		typeof value.allowed === "boolean" &&
		isListOf(value.held, isText) &&
		isListOf(value.results, (result) => hasTexts(result, "id", "json"))
	);
}

/** As strict as the plugin's guard, since one call that it cannot read would spoil every poll that carries it. */
function isWork(work: unknown): boolean {
	if (!isObject(work)) return false;
	if (work.kind === "outcome") return isText(work.call);
	if (work.kind === "review" || work.kind === "undo" || work.kind === "redo") return isTextOrAbsent(work.change);
	return (
		work.kind === "actions" &&
		isListOf(work.actions, (action) => hasTexts(action, "type")) &&
		["undefined", "boolean"].includes(typeof work.keepGoing)
	);
}

export function isCallRequest(value: unknown): value is CallRequest {
	if (!hasTexts(value, "id", "title")) return false;
	const { agent, work, window, seconds } = value;
	const isWait = typeof seconds === "number" && seconds > 0 && seconds <= LONGEST_WAIT_SECONDS;
	return isAgent(agent) && isWork(work) && isTextOrAbsent(window) && isWait;
}
