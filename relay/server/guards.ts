import { timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { RefusalError } from "./refusal";

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
/**
 * A browser's `Origin` is a scheme and a host, or `null`. Any other is allowed, in case Studio sends one of its own.
 */
const WEB_ORIGIN = /:|\bnull\b/i;

/** A web page can reach loopback too. Its requests carry an `Origin` or, after DNS rebinding, its own `Host`. */
export function checkLocal(host: string | undefined, origin: string | undefined): void {
	if (LOOPBACK_HOST.test(host ?? "") && !WEB_ORIGIN.test(origin ?? "")) return;
	throw new RefusalError("foreign", "The relay answers only Studio on this computer, at 127.0.0.1, and no web page.");
}

export function secretCheck(secret: string): (authorization: string | undefined) => void {
	const expected = Buffer.from(`Bearer ${secret}`);
	return (authorization) => {
		// Only the length, which is no secret, is compared in variable time.
		const given = Buffer.from(authorization ?? "");
		if (given.length === expected.length && timingSafeEqual(given, expected)) return;
		throw new RefusalError(
			"secret",
			"The plugin is not paired with this relay: start the relay without --no-install, then restart Studio.",
		);
	};
}

export const refuseForeign: MiddlewareHandler = ({ req }, next) => {
	checkLocal(req.header("host"), req.header("origin"));
	return next();
};

export function requireSecret(secret: string): MiddlewareHandler {
	const check = secretCheck(secret);
	return ({ req }, next) => {
		check(req.header("authorization"));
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

/**
 * Skips Hono's check when `Content-Length` is within the limit. That check builds a web stream for every request, which
 * is most of the cost of a small one.
 */
export const limitBody: MiddlewareHandler = (context, next) => {
	const isSized = context.req.header("transfer-encoding") === undefined;
	const isSmall = isSized && Number(context.req.header("content-length")) <= LIMITS.bodyBytes;
	return isSmall ? next() : measureBody(context, next);
};
