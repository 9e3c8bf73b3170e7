import { buildOf, compareBuilds } from "../build";
import type { Invocation } from "../config/invocation";
import { homeOf } from "../config/settings";
import { findRelays, type RunningRelay } from "../server/control";
import { UserError } from "../user-error";
import { launchInBackground } from "./background";
import { reachRelays } from "./find-relays";

/** A client's call is waiting meanwhile. If the older relay stays busy for longer, it serves this client too. */
const RETIRE_SECONDS = 20;

function ownAmong(relays: readonly RunningRelay[], { options }: Invocation): RunningRelay | undefined {
	const given = Number(options.port ?? 0);
	return relays.find(({ port }) => given === 0 || port === given);
}

/** The user's running relay, or the one on the port that was asked for. */
export async function findOwnRelay(invocation: Invocation): Promise<RunningRelay | undefined> {
	return ownAmong(await findRelays(homeOf(invocation)), invocation);
}

async function startRelay(invocation: Invocation): Promise<RunningRelay> {
	const launch = await launchInBackground(invocation);
	// If two callers start a relay at once, one launch fails, and that caller joins the other's relay.
	const started = await findOwnRelay(invocation);
	if (started !== undefined) return started;
	throw new UserError(launch.kind === "failed" ? launch.message : "The relay started, but does not answer.");
}

/**
 * The user's running relay, or else one that it starts in the background, also in place of an older build. It prints
 * nothing and asks nothing.
 */
export async function joinOrStartRelay(invocation: Invocation): Promise<RunningRelay> {
	const running = ownAmong(await reachRelays(homeOf(invocation)), invocation);
	if (running === undefined) return startRelay(invocation);
	if (compareBuilds(running.build, buildOf(invocation.cliFile)) !== "older") return running;
	const { hasModel, inPlaceOf, retire, wouldHaveModel } = await import("./take-over");
	const successor = inPlaceOf(running, invocation);
	const keepsModel = !hasModel(running) || wouldHaveModel(successor);
	return keepsModel && (await retire(running, RETIRE_SECONDS)) ? startRelay(successor) : running;
}
