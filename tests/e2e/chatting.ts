import type { Rig } from "../support/rig.ts";

export type ModeLabel = "Build" | "Plan first" | "Ask";

/** Steps that tests of the chat share. */
export function chatting(rig: Rig) {
	async function restart() {
		await rig.studio.reloadPlugin();
		await rig.studio.openWidget();
	}
	return {
		/** Queues a reply that pauses at `offset`, and gives the function that lets it go on. */
		hold: (text: string, offset = 3) => {
			let release = () => {};
			rig.provider.queue({ text, holdAt: { offset, until: new Promise<void>((resolve) => (release = resolve)) } });
			return release;
		},
		/** Queues a reply that never gets past the first `marker`. */
		stallAt: (text: string, marker: string) =>
			rig.provider.queue({ text: text.slice(0, text.indexOf(marker)), finish: "stall" }),
		setMode: async (mode: ModeLabel) => {
			await rig.studio.openWidget();
			const current = (await rig.studio.text()).findLast((text) => /^(Build|Plan first|Ask) ▼$/.test(text))!;
			await rig.studio.press(current);
			await rig.studio.press(mode);
		},
		select: (objects: string) => rig.studio.luau(`game:GetService("Selection"):Set({ ${objects} })`),
		/** Types text that ends in an @ word, and picks the top row. Gives the composer's text. */
		pick: async (text: string) => {
			await rig.studio.openWidget();
			await rig.studio.type(text);
			await rig.studio.pressEnter();
			return rig.studio.inPlugin<string>("return _G.session.stores.draft()");
		},
		restart,
		setSetting: (key: string, value: string) =>
			rig.studio.inPlugin("plugin:SetSetting(input.key, input.value)", { key, value }),
		/** Closes the chat and opens it again from History, or reloads the plugin. */
		reopen: async (how: "History" | "a reload", title: string) => {
			if (how === "History") {
				await rig.studio.press("New");
				await rig.studio.prompt("/history");
				await rig.studio.click(title);
			} else {
				await restart();
				await rig.studio.waitForText("Connected");
			}
		},
		/** All that the developer's side said in the latest request to the model. */
		allTold: () =>
			(rig.provider.requests.at(-1)?.messages ?? [])
				.filter(({ role }) => role === "user")
				.map(({ content }) => content)
				.join("\n"),
	};
}
