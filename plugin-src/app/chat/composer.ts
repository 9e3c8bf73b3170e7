import { subscribe } from "@rbxts/charm";
import type { Focus } from "../../agent/context/context";
import { chips, settings } from "../../store/stores";
import type { Chip } from "../../store/view";
import { openScript, selectedObjects, watchFocus } from "../../studio/host/focus";
import { isInPlace } from "../../studio/place/services";

/** What goes with the next message: the selection and the open script, which follow Studio, and mentions. */
export class Attachments {
	private mentions: { readonly instance: Instance; readonly chip: string; readonly links: RBXScriptConnection[] }[] =
		[];
	/** Taken off by the developer, until Studio changes them or the message is sent. */
	private readonly dismissed = new Set<string>();
	private count = 0;

	/** Returns its clean-up. */
	public follow(): () => void {
		const stops = [
			watchFocus((what) => {
				this.dismissed.delete(what);
				this.show();
			}),
			subscribe(settings, () => this.show()),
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

	/** Freezes what is attached into a message. */
	public take(): { focus: Focus; labels: string[] } {
		const focus = this.focus();
		const labels = this.chipsOf(focus).map((chip) => chip.label);
		this.dismissed.clear();
		this.dropMentions(() => true);
		this.show();
		return { focus, labels };
	}

	private focus(): Focus {
		const { attachSelection, attachOpenScript } = settings();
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
		chips(this.chipsOf(this.focus()));
	}
}
