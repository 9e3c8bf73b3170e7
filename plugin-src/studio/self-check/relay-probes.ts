import { LIMITS } from "../../protocol/limits";
import { ROUTES, type Echo, type PollReply } from "../../protocol/wire";
import { SPECIAL_CHARACTERS } from "./data-probes";
import { ensure, type Probe, type ProbeContext } from "./probe";

/** Larger than the limit of `PostAsync`. `RequestAsync` reportedly has no such limit. */
const LARGE_REQUEST_BYTES = 1_100_000;

function skipReason({ send }: ProbeContext): string | undefined {
	return send === undefined ? "Studwright is disconnected." : undefined;
}

function ask<Reply>({ send }: ProbeContext, route: string, body: object): Reply {
	const sent = send!(route, body);
	return sent.ok ? (sent.body as Reply) : error(sent.message, 0);
}

export const requests: Probe = {
	name: "Relay requests",
	skipReason,
	run: (context) => {
		const startedAt = os.clock();
		const {
			text,
			headers,
			system = "an earlier build",
		} = ask<Echo>(context, ROUTES.echo, { text: SPECIAL_CHARACTERS });
		ensure(text === SPECIAL_CHARACTERS, "Text changed on its way to the relay and back.");
		return `Answered in ${math.round((os.clock() - startedAt) * 1000)} ms by ${system}. Studio sent ${headers.join(", ")}.`;
	},
};

export const largeRequests: Probe = {
	name: "Large requests",
	skipReason,
	run: (context) => {
		const text = "x".rep(LARGE_REQUEST_BYTES);
		ensure(ask<Echo>(context, ROUTES.echo, { text }).text === text, "The text came back changed.");
		return `${LARGE_REQUEST_BYTES} bytes went to the relay and back.`;
	},
};

export const heldPolls: Probe = {
	name: "Held polls",
	seconds: 2 * LIMITS.pollHoldSeconds,
	skipReason,
	run: (context) => {
		context.addCleanup(() => context.send!(ROUTES.closeWindow, {}));
		const { epoch } = ask<PollReply>(context, ROUTES.poll, { after: 0 });
		ensure(!context.isStopped(), "Stopped.");
		const startedAt = os.clock();
		ask(context, ROUTES.poll, { epoch, after: 0 });
		return `Studio waited ${math.round(os.clock() - startedAt)} seconds for an answer.`;
	},
};
