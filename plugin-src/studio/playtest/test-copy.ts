import { RunService } from "@rbxts/services";
import { encodeJson } from "../host/json";
import { optionalService } from "../place/services";
import { observeConnections, send, STOP_MESSAGE, type CopyMessage } from "./connections";
import { MAX_OVERHEAD_SECONDS, testArguments } from "./driver";
import { startRecorder, type Recorder } from "./recorder";
import type { Side } from "./report";

const FORWARD_SECONDS = 0.1;

function endTest(): void {
	pcall(() => optionalService("StudioTestService")?.EndTest(STOP_MESSAGE));
}

/** Returns a function that sends the parts of the log which changed since its last call. */
function createForwarder(connection: PluginConnection, recorder: Recorder, side: Side): () => void {
	const sentCounts = new Map<number, number>();
	let sentState = "";
	return () => {
		const { faults, lines, overflowed } = recorder.read();
		const state = encodeJson(identity<CopyMessage>({ kind: "state", side, lines, overflowed }));
		if (state !== sentState) send(connection, state);
		sentState = state;
		faults.forEach((fault, index) => {
			if (sentCounts.get(index) === fault.count) return;
			sentCounts.set(index, fault.count);
			send(connection, encodeJson(identity<CopyMessage>({ kind: "fault", index, fault })));
		});
	};
}

/** The plugin's only work inside a playtest: it forwards the log, and on the server it ends the test on request. */
export function startTestCopy(host: Plugin): void {
	const side: Side = RunService.IsServer() ? "server" : "client";
	const recorder = startRecorder();
	let forward: (() => void) | undefined;
	let binding: RBXScriptConnection | undefined;
	const stopObserving = observeConnections("Edit", (connection) => {
		binding?.Disconnect();
		binding = connection.BindToMessage((message: unknown) => {
			if (message !== STOP_MESSAGE) return;
			forward?.();
			if (side === "server") endTest();
		});
		forward = createForwarder(connection, recorder, side);
	});

	// A fallback timer. The injected script normally ends our tests, but the game may have removed it.
	const test = side === "server" ? testArguments() : undefined;
	let secondsLeft = test === undefined ? math.huge : test.seconds + MAX_OVERHEAD_SECONDS + 5;
	let loaded = true;
	task.spawn(() => {
		while (loaded) {
			forward?.();
			secondsLeft -= task.wait(FORWARD_SECONDS);
			if (secondsLeft > 0) continue;
			secondsLeft = math.huge;
			endTest();
		}
	});
	host.Unloading.Connect(() => {
		loaded = false;
		forward?.();
		recorder.stop();
		stopObserving();
		binding?.Disconnect();
	});
}
