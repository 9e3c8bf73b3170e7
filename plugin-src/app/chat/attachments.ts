import type { Focus } from "../../agent/context/context";
import type { Cleanup } from "../../std/signal";
import type { Publish } from "../../store/stores";
import type { Chip } from "../../store/view";
import { openScript, selectedObjects, watchFocus } from "../../studio/host/focus";
import { isInPlace } from "../../studio/place/services";
import type { UserSettings } from "../settings";

/** What goes with the next message: the selection and the open script, which follow Studio, and mentions. */
export class Attachments {
	private mentions: { readonly instance: Instance; readonly chip: string; readonly links: RBXScriptConnection[] }[] =
		[];
	/** Taken off by the developer, until Studio changes them or the message is sent. */
	private readonly dismissed = new Set<string>();
	private count = 0;

	public constructor(
		private readonly settings: UserSettings,
		private readonly publish: Publish,
	) {}

	/** Keeps the chips in step with Studio. */
	public follow(): Cleanup {
		const stops = [
			watchFocus((what) => {
				this.dismissed.delete(what);
				this.show();
			}),
			this.settings.changed.subscribe(() => this.show()),
		];
		this.show();
		return () => {
			stops.forEach((stop) => stop());
			this.dropMentions(() => true);
		};
	}

	/** A mention holds the object, so it survives a rename or a move. */
	public mention(instance: Instance): void {
		if (this.mentions.some((other) => other.instance === instance)) return;
		const show = () => this.show();
		const links = [instance.AncestryChanged.Connect(show), instance.GetPropertyChangedSignal("Name").Connect(show)];
		this.mentions.push({ instance, chip: `mention ${++this.count}`, links });
		show();
	}

	public remove(chipId: string): void {
		this.dismissed.add(chipId);
		this.dropMentions((chip) => chip === chipId);
		this.show();
	}

	/** Gives what is attached, and clears the mentions for the next message. */
	public take(): { focus: Focus; chips: Chip[] } {
		const focus = this.focus();
		const chips = this.chipsOf(focus);
		this.dismissed.clear();
		this.dropMentions(() => true);
		this.show();
		return { focus, chips };
	}

	private focus(): Focus {
		const { attachSelection, attachOpenScript } = this.settings.get();
		return {
			selection: attachSelection && !this.dismissed.has("selection") ? selectedObjects() : undefined,
			open: attachOpenScript && !this.dismissed.has("script") ? openScript() : undefined,
			mentioned: this.mentions.map(({ instance }) => instance).filter(isInPlace),
		};
	}

	private chipsOf({ selection = [], open }: Focus): Chip[] {
		const shown: Chip[] = [];
		if (!selection.isEmpty()) {
			const label = selection.size() === 1 ? selection[0].Name : `${selection.size()} selected`;
			shown.push({ id: "selection", kind: "selection", label });
		}
		if (open !== undefined) shown.push({ id: "script", kind: "script", label: open.Name });
		for (const { instance, chip } of this.mentions) {
			shown.push({
				id: chip,
				kind: "mention",
				label: isInPlace(instance) ? instance.Name : `${instance.Name} (deleted)`,
			});
		}
		return shown;
	}

	private dropMentions(isDropped: (chip: string) => boolean): void {
		for (const { chip, links } of this.mentions) if (isDropped(chip)) links.forEach((link) => link.Disconnect());
		this.mentions = this.mentions.filter(({ chip }) => !isDropped(chip));
	}

	private show(): void {
		this.publish("chips", this.chipsOf(this.focus()));
	}
}
