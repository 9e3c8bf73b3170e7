import { HttpService } from "@rbxts/services";
import { attempt, ok, type Result } from "../../std/result";

export interface HttpReply {
	readonly status: number;
	readonly body: string;
}

/** Yields. A transport fault is a failure that holds Studio's own words; any status is a reply. */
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
