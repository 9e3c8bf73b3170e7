import { parseJson } from "../json";
import { codeOf } from "../user-error";
import type { Failure } from "./failure";

const TIMEOUT_MILLISECONDS = 5000;

/** One GET request to a provider. It never rejects. */
export async function getJson(
	url: string,
	headers: Record<string, string>,
): Promise<{ readonly kind: "answered"; readonly body: unknown } | Failure> {
	try {
		const response = await fetch(url, {
			headers,
			redirect: "manual",
			signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
		});
		const text = await response.text();
		const body = parseJson(text) ?? text;
		return response.ok ? { kind: "answered", body } : { kind: "refused", status: response.status, body };
	} catch (error) {
		return { kind: "unreachable", code: deepestCode(error) };
	}
}

/** `fetch` hides the system's error code, such as ECONNREFUSED, in a chain of causes. */
export function deepestCode(error: unknown): string | undefined {
	if (!(error instanceof Error)) return undefined;
	return error.name === "TimeoutError" ? "ETIMEDOUT" : (deepestCode(error.cause) ?? codeOf(error));
}
