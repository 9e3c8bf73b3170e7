import { once } from "node:events";
import type { Hono } from "hono";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { ROUTES } from "../../plugin-src/protocol/wire";
import { nestsDeeperThan, parseJson } from "../json";
import { hangUpOf } from "../server/hang-up";
import { RefusalError } from "../server/refusal";
import { readReport } from "../server/requests";
import type { Windows } from "../turns/windows";
import { AGENT_ROUTES, type WindowList } from "./agent-wire";
import type { CallHub } from "./hub";
import { isAgent, isCallRequest } from "./shapes";

function read<Body>(text: string, isBody: (value: unknown) => value is Body): Body {
	const body = parseJson(text);
	if (nestsDeeperThan(body, LIMITS.nesting)) {
		throw new RefusalError("limit", `The call nests more than ${LIMITS.nesting} levels deep: flatten it.`, 400);
	}
	if (isBody(body)) return body;
	throw new RefusalError("invalid", "The relay cannot read the call. If they differ in version, restart the relay.");
}

export function addCallRoutes(app: Hono, hub: CallHub, windows: Windows): void {
	app.post(ROUTES.report, async (context) => {
		const { window, outside } = readReport(await context.req.text());
		const { events } = windows.visit(window);
		hub.hear(window, outside, () => events.announceStatus());
		// A report with no result tells of the switch, and the window then needs to hear who is connected.
		if (outside.results.length === 0) events.announceStatus();
		return context.json({});
	});

	app.post(AGENT_ROUTES.attend, async (context) => {
		const signal = hangUpOf(context);
		const leave = hub.admit(read(await context.req.text(), isAgent));
		if (!signal.aborted) await once(signal, "abort");
		leave();
		return context.json({});
	});

	app.post(AGENT_ROUTES.windows, (context) => context.json({ windows: hub.windows() } satisfies WindowList));

	app.post(AGENT_ROUTES.call, async (context) => {
		const signal = hangUpOf(context);
		return context.json(await hub.call(read(await context.req.text(), isCallRequest), signal));
	});
}
