import { isModelList } from "../connection/guards";
import { RelayLink, type LinkState, type ModelLink } from "../connection/relay-link";
import { createTransport, type Transport } from "../connection/transport";
import { DEFAULT_PORT, PLUGIN_VERSION } from "../protocol/limits";
import { ROUTES, type ModelList, type Pairing } from "../protocol/wire";
import { unlessSame } from "../std/unless-same";
import { connection, modelOptions, relayInfo, settings, usage } from "../store/stores";
import type { ConnectionView } from "../store/view";
import { log } from "./activity-log";
import { Desk } from "./mcp/inbox";

const POLLS_PER_LOG_ENTRY = 10;
const LOWEST_PORT = 1024;
const HIGHEST_PORT = 65535;

/** Only this computer: the secret must never be sent anywhere else. */
function portOf(address: string): number | undefined {
	const [text] = address.lower().gsub("%s", "")[0].gsub("^http://", "")[0].gsub("/$", "");
	const digits = text.match("^localhost:(%d+)$")[0] ?? text.match("^127%.0%.0%.1:(%d+)$")[0] ?? text.match("^%d+$")[0];
	const port = tonumber(digits ?? "");
	return port !== undefined && port >= LOWEST_PORT && port <= HIGHEST_PORT ? port : undefined;
}

/** The model from the picker, if it was picked under the provider that the relay now has. */
export function chosenModel(state: LinkState): string | undefined {
	const { model } = settings();
	return state.kind === "ready" && model?.provider === state.provider ? model.id : undefined;
}

function describe(view: ConnectionView): string {
	if (view.kind === "connected") return `Connected to the relay: ${view.provider}, ${view.model}`;
	return view.kind === "connecting" ? "Connecting" : view.kind === "disconnected" ? "Disconnected" : view.message;
}

/** The link to the relay, which the developer can end, start again or point elsewhere, and what the widget shows of it. */
export class Relay {
	/** MCP clients' calls outlast any one link. */
	public readonly desk: Desk;
	private link: RelayLink;
	private secret: string;
	private polls = 0;
	private testing = false;
	private modelsKey?: string;

	public constructor(
		private readonly pairing: Pairing | undefined,
		reveal: () => void,
	) {
		this.desk = new Desk({
			reveal,
			send: (outside) => !this.link.isClosed() && this.link.send(ROUTES.report, { outside }).ok,
		});
		this.secret = pairing?.secret ?? "unpaired";
		const command = pairing?.command ?? relayInfo().command;
		relayInfo({ command, address: this.address(), paired: pairing !== undefined, pluginVersion: PLUGIN_VERSION });
		this.link = this.createLink();
	}

	public current(): ModelLink {
		return this.link;
	}

	/** Speaks to the relay as another window, so that it cannot disturb the link. Nothing while disconnected. */
	public spareTransport(): Transport | undefined {
		return this.link.isClosed() ? undefined : createTransport(this.address(), this.secret);
	}

	public connect(): void {
		if (this.link.isClosed()) {
			this.link = this.createLink();
			this.show({ kind: "connecting" });
		}
		this.link.connect();
	}

	public disconnect(): void {
		this.link.close();
		this.desk.disconnect();
		this.show({ kind: "disconnected" });
	}

	public testAddress(address: string): void {
		const port = portOf(address);
		if (port === undefined) return this.note("error", `Use an address like 127.0.0.1:${DEFAULT_PORT}.`);
		settings((old) => ({ ...old, relayPort: port === this.installedPort() ? undefined : port }));
		this.reconnect();
	}

	public setSecret(secret: string): void {
		const [trimmed] = secret.gsub("%s", "");
		if (trimmed.match("^[%w_-]+$")[0] === undefined)
			return this.note("error", "Paste the whole of the file named secret in the relay's folder.");
		this.secret = trimmed;
		this.reconnect();
	}

	public chooseModel(id: string): void {
		const { state } = this.link;
		if (state.kind !== "ready") return;
		settings((old) => ({ ...old, model: id === state.model ? undefined : { provider: state.provider, id } }));
		this.onState(state);
	}

	private reconnect(): void {
		this.link.close();
		this.desk.disconnect();
		relayInfo((info) => ({ ...info, address: this.address(), note: undefined }));
		this.testing = true;
		this.connect();
	}

	private installedPort(): number {
		return this.pairing?.port ?? DEFAULT_PORT;
	}

	private address(): string {
		return `127.0.0.1:${settings().relayPort ?? this.installedPort()}`;
	}

	private createLink(): RelayLink {
		this.modelsKey = undefined;
		return new RelayLink(createTransport(this.address(), this.secret), {
			hook: this.desk.hook,
			onState: (state) => this.onState(state),
			onPoll: (version, seconds) => {
				if (relayInfo().relayVersion !== version) relayInfo((info) => ({ ...info, relayVersion: version }));
				if (this.polls++ % POLLS_PER_LOG_ENTRY === 0)
					log("POLL", `Poll ${this.polls} answered in ${math.round(seconds * 1000)} ms`);
			},
		});
	}

	private onState(state: LinkState): void {
		if (this.testing && state.kind !== "connecting") {
			this.testing = false;
			if (state.kind === "retrying" || state.kind === "unavailable") this.note("error", state.message);
			else this.note("ok", `The relay answers at ${this.address()}.`);
		}
		if (state.kind !== "ready") return this.show(state);
		const { provider, unreachable, promptTokens } = state;
		this.show({ kind: "connected", provider, model: chosenModel(state) ?? state.model, unreachable });
		if (usage().window !== promptTokens) usage((old) => ({ ...old, window: promptTokens }));
		const modelsKey = `${provider} ${state.model} ${state.modelsVersion}`;
		if (modelsKey === this.modelsKey) return;
		this.modelsKey = modelsKey;
		task.spawn(() => {
			const sent = this.link.send(ROUTES.models, {});
			this.showModels(provider, sent.ok && isModelList(sent.body) ? sent.body : { models: [state.model], others: [] });
		});
	}

	private showModels(provider: string, { models, others }: ModelList): void {
		modelOptions([
			...models.map((id) => ({ id, provider, usable: true })),
			...others.map((other) => ({ id: other.model, provider: other.provider, usable: false })),
		]);
	}

	private show(view: ConnectionView): void {
		const shown = connection();
		if (unlessSame(view, shown) === shown) return;
		connection(view);
		if (describe(view) !== describe(shown))
			log(view.kind === "retrying" || view.kind === "unavailable" ? "ERR" : "CONN", describe(view));
	}

	private note(tone: "ok" | "error", text: string): void {
		relayInfo((info) => ({ ...info, note: { tone, text } }));
	}
}
