import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { PaintList } from "../../preview/paint-list";
import { writeScreenshot } from "../../preview/screenshot";
import { connect, type Connection } from "./connect";
import { driveEditor } from "./editor";
import { driveLive } from "./live";
import type { Faults, Size, StudioOptions, Theme } from "./options";
import { drivePictures } from "./pictures";
import { drivePlay } from "./play";
import { normalised, type Snapshot } from "./snapshot";

export type { Faults, Size, Snapshot, StudioOptions, Theme };

/** A request that a script made. `inFlight` counts it too, and `startedAt` is in seconds. */
export interface HttpExchange {
	method: string;
	url: string;
	body?: string;
	startedAt: number;
	inFlight: number;
	status?: number;
	error?: string;
}

/** What the plugin ran while it was timed. */
export interface Stretches {
	milliseconds: number[];
	/** How much the Luau heap grew during them. */
	kilobytes: number;
}

/** Where a request paused: at its end, or at a question for the user. */
export type Pause = "idle" | "question";

export const BUILT_PLUGIN = fileURLToPath(new URL("../../../dist/Studwright.rbxmx", import.meta.url));
const WAIT_SECONDS = 60;

// The driver finds things on screen by name: the TextBox `Composer`, a `Stop` button while a request runs, and an object
// `Question`, with a button `Primary`, when the plugin needs the user.
function drive({ call, close }: Connection) {
	const studio = {
		/** Runs code as the command bar does, with `input` as a global, and gives its first result. One undo step. */
		luau: <Result = unknown>(code: string, input?: unknown) => call<Result>("luau", { code, input }),
		/** Runs code as the plugin, with the globals `input`, `plugin` and `import("folder/module")`. */
		inPlugin: <Result = unknown>(code: string, input?: unknown) => call<Result>("inPlugin", { code, input }),

		/** Presses the toolbar button, unless the widget is open already. */
		openWidget: () => call("openWidget"),
		closeWidget: () => call("closeWidget"),
		toolbar: () => call<{ id: string; active: boolean }[]>("toolbar"),
		/** Uses the shortcut of the plugin action with this id or text. */
		triggerAction: (name: string) => call("triggerAction", { name }),
		/** Replaces the text of the composer, or of the TextBox with another name. */
		type: (text: string, box = "Composer") => call("type", { text, box }),
		pressEnter: ({ shift = false } = {}) => call("pressEnter", { shift }),
		/** Presses the last visible button whose text starts with `label`, or one `skip` before it. Does not wait. */
		press: (label: string, { skip = 0 } = {}) => call("click", { label, skip }),
		/** Presses likewise, and waits until the request ends or needs the user. */
		async click(label: string): Promise<Pause> {
			await studio.press(label);
			return studio.waitForIdle();
		},
		/**
		 * Clicks that button with the mouse, and after `gapSeconds` clicks the same spot again, whatever is there by then.
		 * The spot is `across` of the way from the button's left edge to its right.
		 * Gives the text of what the second click landed on, or "" for nothing. Does not wait for what follows.
		 */
		doubleClick: (label: string, { gapSeconds = 0.15, skip = 0, across = 0.5 } = {}) =>
			call<string>("doubleClick", { label, gapSeconds, skip, across }),
		/** Presses the mouse on that button, moves off it and lets go. */
		dragOff: (label: string) => call("dragOff", { label, across: 0.5 }),
		/** Opens the widget, types and presses Send. Does not wait for the request. */
		async send(text: string): Promise<void> {
			await studio.openWidget();
			await studio.type(text);
			await studio.press("Send");
		},
		/** Sends likewise, and waits until the request ends or needs the user. */
		async prompt(text: string): Promise<Pause> {
			await studio.send(text);
			return studio.waitForIdle();
		},
		/** Presses the main button of the open question. Does not wait for what follows. */
		approve: () => call("approve"),
		waitForIdle: (seconds = WAIT_SECONDS) => call<Pause>("waitForIdle", { seconds }),
		async waitForText(text: string, seconds = WAIT_SECONDS): Promise<void> {
			await call("waitForText", { text, seconds });
		},
		/** Waits until the plugin has had a reply from the relay, and has drawn what it learned. */
		waitForRelay: (seconds = WAIT_SECONDS) => call("waitForRelay", { seconds }),
		/** The widget's visible text, one object an entry, without markup. */
		text: () => call<string[]>("text"),
		/** One sentence for each visible text that overflows, is cut off or overlaps other text. */
		layoutFaults: () => call<string[]>("layoutFaults"),
		paintList: () => call<PaintList>("paintList"),
		/** Writes a PNG of the widget, at twice its size. Needs Chrome, Edge or Chromium. */
		screenshot: async (file: string) => writeScreenshot(await call<PaintList>("paintList"), file),
		resize: (size: Size | number, height?: number) =>
			call("resize", typeof size === "number" ? { width: size, height } : size),
		setTheme: (theme: Theme) => call("setTheme", { theme }),
		...driveLive(call),

		/** Ctrl+Z. Rejects if there is nothing to undo. */
		undo: () => call("undo"),
		redo: () => call("redo"),
		/** Opens a script, by its dot path or names, and types text that `Source` does not have yet. */
		typeInScript: (path: string | string[], text: string) =>
			call("typeInScript", { path: typeof path === "string" ? path.split(".") : path, text }),
		snapshot: async () => normalised(await call<Snapshot>("snapshot")),
		save: (file: string) => call("save", { file: resolve(file) }),
		/** Gives the open place its ids. */
		publish: (ids: { placeId: number; gameId: number }) => call("publish", ids),

		...driveEditor(call),
		...drivePictures(call),
		...drivePlay(call),

		output: () => call<string[]>("output"),
		/**
		 * The plugin's uncaught errors, and the rules that it broke where Studio would fail silently: a label over 16 KiB,
		 * malformed RichText, a setting with a backslash, an `UpdateSourceAsync` callback that yields.
		 */
		errors: () => call<string[]>("errors"),
		httpLog: () => call<HttpExchange[]>("httpLog"),
		/** Starts timing each stretch that the plugin runs without yielding. */
		timeStretches: () => call("timeStretches"),
		takeStretches: () => call<Stretches>("takeStretches"),
		/** Lets time pass at two seconds a frame, even while a request is open. That request may time out. */
		async fastForward(seconds: number): Promise<void> {
			for (let left = seconds; left > 0; left -= 2) {
				await call("skipTime", { seconds: Math.min(left, 2) });
				await studio.luau("task.wait()");
			}
		},
		/** How far Studio's clock is ahead of the real one. */
		skippedSeconds: () => call<number>("skippedSeconds"),
		/** The stored plugin settings, each as JSON text. */
		pluginSettings: async () => ({ ...(await call<Record<string, string>>("pluginSettings")) }),
		configure: (faults: Faults) =>
			call("configure", {
				faults,
				cleared: Object.entries(faults).flatMap(([name, value]) => (value === undefined ? [name] : [])),
			}),
		/**
		 * With `forget`, the plugin's settings are cleared in between, as on a new computer. With `when`, it happens in the
		 * first frame in which that code gives true.
		 */
		reloadPlugin: (options: { forget?: boolean; when?: string } = {}) => call("reloadPlugin", options),
		unloadPlugin: () => call("unloadPlugin"),
		close,
	};
	return studio;
}

/** A running simulated Studio. */
export type Studio = ReturnType<typeof drive>;

/** Starts a simulated Studio, with a place open and the plugin loaded. */
export async function openStudio(options: StudioOptions = {}): Promise<Studio> {
	const { place, plugin, start, beforeStart, relayPort, size, theme, pluginSettings, ...rest } = options;
	const { placeName, placeId, gameId, placeVersion, ...faults } = rest;
	const files = {
		place: place && resolve(place),
		plugin: plugin === false ? undefined : resolve(plugin ?? BUILT_PLUGIN),
	};
	const connection = await connect();
	const studio = drive(connection);
	try {
		await studio.configure(faults);
		await connection.call("open", {
			...files,
			start,
			beforeStart,
			relayPort,
			size,
			theme,
			placeName,
			placeId,
			gameId,
			placeVersion,
			settings: pluginSettings,
		});
	} catch (error) {
		await connection.close();
		throw error;
	}
	return studio;
}
