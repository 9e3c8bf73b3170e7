import { timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { RefusalError } from "./refusal";

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** A web page can reach loopback too. Its requests carry an `Origin` or, after DNS rebinding, its own `Host`. */
export const refuseForeign: MiddlewareHandler = (context, next) => {
	if (!LOOPBACK_HOST.test(context.req.header("host") ?? "") || context.req.header("origin") !== undefined) {
		throw new RefusalError("foreign", "The relay answers only Studio on this computer, at 127.0.0.1, and no web page.");
	}
	return next();
};

export function requireSecret(secret: string): MiddlewareHandler {
	const expected = Buffer.from(`Bearer ${secret}`);
	return (context, next) => {
		// Only the length, which is no secret, is compared in variable time.
		const given = Buffer.from(context.req.header("authorization") ?? "");
		if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
			throw new RefusalError(
				"secret",
				"The plugin is not paired with this relay: start the relay without --no-install, then restart Studio.",
			);
		}
		return next();
	};
}

const measureBody = bodyLimit({
	maxSize: LIMITS.bodyBytes,
	onError() {
		const megabytes = LIMITS.bodyBytes / 1_000_000;
		throw new RefusalError("limit", `The request is over ${megabytes} MB: start a new chat, or send less.`, 413);
	},
});

/** Hono's own check builds a web stream for every request, which is most of the cost of a small one. */
export const limitBody: MiddlewareHandler = (context, next) => {
	const isSized = context.req.header("transfer-encoding") === undefined;
	const isSmall = isSized && Number(context.req.header("content-length")) <= LIMITS.bodyBytes;
	return isSmall ? next() : measureBody(context, next);
};
