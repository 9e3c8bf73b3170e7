import { HttpService } from "@rbxts/services";
import { attempt, ok, type Result } from "../../std/result";

export interface HttpReply {
	readonly status: number;
	readonly body: string;
}

/** Posts JSON. Any HTTP status counts as a reply; a network error is a failure with Studio's message. Yields. */
export function postJson(url: string, secret: string, body: string): Result<HttpReply> {
	const sent = attempt(() =>
		HttpService.RequestAsync({
			Url: url,
			Method: "POST",
			Headers: { "Content-Type": "application/json", Authorization: `Bearer ${secret}` },
			Body: body,
		}),
	);
	return sent.ok ? ok({ status: sent.value.StatusCode, body: sent.value.Body }) : sent;
}
