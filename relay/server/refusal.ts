import type { Refusal } from "../../plugin-src/protocol/wire";

const STATUS = {
	invalid: 400,
	secret: 401,
	foreign: 403,
	"not-found": 404,
	protocol: 409,
	limit: 429,
	internal: 500,
	"no-key": 503,
} as const satisfies Record<Refusal["code"], number>;

export const NO_SUCH_ROUTE = "The relay has no such route: update the relay.";

/** When a route or a middleware throws this, the app replies with its status and a `Refusal` body. */
export class RefusalError extends Error {
	constructor(
		readonly code: Refusal["code"],
		message: string,
		readonly status: number = STATUS[code],
	) {
		super(message);
	}
}
