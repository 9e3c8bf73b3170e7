import type { View } from "../../studio/driver/live";
import { byId, create } from "./elements";
import { ask, send, showNotice } from "./link";
import { showPanes } from "./panes";
import { showPlayView } from "./play-view";
import type { About } from "./protocol";
import { followViewport } from "./viewport";
import { isTyping, showWidget, startWidget } from "./widget";

const THEMES = ["dark", "light"] as const;
const NARROW = "402px";

function startToolbar(): void {
	const onClick = (id: string, act: () => void) => byId(id).addEventListener("click", act);
	for (const kind of ["undo", "redo", "startPlay", "stopPlay"] as const) onClick(kind, () => send({ kind }));
	for (const theme of THEMES) onClick(theme, () => send({ kind: "theme", theme }));
	onClick("narrow", () => (byId("dock").style.width = NARROW));
	onClick("wide", () => Object.assign(byId("dock").style, { width: "", height: "" }));
	onClick("close-script", () => send({ kind: "closeScript" }));
	onClick("close-play", () => (byId("play").hidden = true));
	addEventListener("keydown", (event) => {
		const key = event.key.toLowerCase();
		if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
		event.preventDefault();
		// A focused TextBox keeps the keyboard from Studio.
		if (!isTyping()) send({ kind: key === "y" || event.shiftKey ? "redo" : "undo" });
	});
}

function showAbout({ place, recordings }: About): void {
	byId("place").textContent = place;
	byId("replay").hidden = recordings.length === 0;
	for (const { label, request, warning } of recordings) {
		const button = byId("recordings").appendChild(create("button", "", label));
		button.title = request;
		button.addEventListener("click", () => {
			if (warning === undefined || confirm(warning)) send({ kind: "send", text: request });
		});
	}
}

function showTheme({ theme }: View): void {
	if (!theme) return;
	document.documentElement.dataset.theme = theme;
	for (const each of THEMES) byId(each).setAttribute("aria-pressed", String(each === theme));
}

function showPlayButtons({ play }: View): void {
	if (!play) return;
	byId("startPlay").toggleAttribute("disabled", play.running);
	byId("stopPlay").toggleAttribute("disabled", !play.running);
}

async function run(): Promise<never> {
	showAbout(await ask<About>("/about"));
	startToolbar();
	startWidget();
	let revision = 0;
	for (;;) {
		const view = await ask<View>(`/view?after=${revision}`);
		revision = view.revision;
		for (const show of [showTheme, showPlayButtons, showWidget, showPanes, showPlayView]) show(view);
	}
}

// A new run on the same port differs only in its fragment.
addEventListener("hashchange", () => location.reload());
Promise.all([run(), followViewport()]).catch((error: Error) => showNotice(error.message, { stays: true }));
