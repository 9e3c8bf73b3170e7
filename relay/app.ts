import { Hono } from "hono";
import { PROTOCOL_VERSION } from "../plugin-src/protocol/limits";
import { ROUTES, type Health, type PollReply, type Refusal } from "../plugin-src/protocol/wire";
import { toWire } from "./json";
import type { ProviderChoice } from "./providers/choice";
import { ModelService } from "./providers/model-service";
import { redact } from "./redaction";
import { limitBody, refuseForeign, requireSecret } from "./server/guards";
import { RefusalError } from "./server/refusal";
import { readCancelTurn, readPoll, readStartTurn, readWindow } from "./server/requests";
import { runTurn } from "./turns/run-turn";
import { Windows } from "./turns/windows";
import { VERSION } from "./version";

export interface AppOptions {
	readonly secret: string;
	readonly choice: ProviderChoice;
	/** Every provider key that the relay knows. None may leave it. */
	readonly keys: readonly string[];
	readonly log: (line: string) => void;
}

const OWN_FAULT = "The relay ran into a fault of its own: try again, and see its terminal for the details.";

export function createApp({ secret, choice, keys, log }: AppOptions): Hono {
	const secrets = [secret, ...keys];
	const windows = new Windows();
	const models = new ModelService(choice, () => windows.releasePolls());
	const logFault = (error: unknown) => log(redact(error instanceof Error ? `${error.stack}` : String(error), secrets));
	const reply = (body: Health | PollReply | Refusal | Record<string, never>, status = 200) =>
		new Response(redact(toWire(body), secrets), { status, headers: { "content-type": "application/json" } });

	const app = new Hono();
	app.use(refuseForeign);
	app.get(ROUTES.health, () => reply({ name: "studwright", version: VERSION, protocol: PROTOCOL_VERSION }));
	app.use(requireSecret(secret), limitBody);

	app.post(ROUTES.poll, async ({ req }) => {
		const request = readPoll(await req.text());
		const list = windows.visit(request.window).events;
		const events = await list.poll(request, req.raw.signal);
		return reply({ epoch: list.epoch, version: VERSION, status: models.status(), events });
	});

	app.post(ROUTES.startTurn, async ({ req }) => {
		const request = readStartTurn(await req.text());
		if (models.choice.kind === "no-key") throw new RefusalError("no-key", models.choice.message);
		const { upstream } = models.choice;
		windows.visit(request.window).start(request.turn, async (signal, emit) => {
			try {
				const model = await models.modelFor(upstream);
				const end = await runTurn({ upstream, model, prompt: request, secrets, signal, emit });
				if (end.message !== undefined) log(end.message);
				return end;
			} catch (error) {
				logFault(error);
				return { kind: "end", outcome: "failed", message: OWN_FAULT, reply: "" };
			}
		});
		return reply({});
	});

	app.post(ROUTES.cancelTurn, async ({ req }) => {
		const request = readCancelTurn(await req.text());
		windows.visit(request.window).cancel(request.turn);
		return reply({});
	});

	app.post(ROUTES.closeWindow, async ({ req }) => {
		windows.drop(readWindow(await req.text()).window);
		return reply({});
	});

	app.notFound(() => reply({ code: "not-found", message: "The relay has no such route: update the relay." }, 404));
	app.onError((error) => {
		if (error instanceof RefusalError) return reply({ code: error.code, message: error.message }, error.status);
		logFault(error);
		return reply({ code: "internal", message: OWN_FAULT }, 500);
	});
	return app;
}
