// The words that a player can read.
// A picture is not known to hide text, and Roblox's own leaderboard, hotbar and chat cannot be read.
import { freePoints, isOnScreenGui, isOpaque, playerGui, scrollTo, whyHidden } from "./screen";
import { boxOf } from "./shapes";
import { holdsText } from "./words";

type TextObject = TextLabel | TextButton | TextBox;

export function hasText(object: Instance): object is TextObject {
	return object.IsA("TextLabel") || object.IsA("TextButton") || object.IsA("TextBox");
}

export function textOf(object: TextObject): string {
	if (object.TextTransparency >= 1 || object.MaxVisibleGraphemes === 0) return "";
	return object.IsA("TextBox") && object.Text === "" ? object.PlaceholderText : object.ContentText;
}

/** A button's own text, and that of the labels inside it. A text box goes by its placeholder, whatever has been typed. */
export function labelOf(control: GuiBase2d): string {
	if (control.IsA("TextBox") && control.PlaceholderText !== "") return control.PlaceholderText;
	const texts = [control as Instance, ...control.GetDescendants()].filter(hasText).map(textOf);
	return texts.filter((text) => text !== "").join(" ");
}

/** A BillboardGui or a SurfaceGui is not drawn beyond its `MaxDistance`. */
function isInRange(sign: Instance): boolean {
	const layer = sign.FindFirstAncestorWhichIsA("LayerCollector");
	if (layer === undefined || !(layer.IsA("BillboardGui") || layer.IsA("SurfaceGui"))) return false;
	const position = boxOf(layer.Adornee ?? layer.Parent)?.frame.Position;
	const distance = position?.sub(game.Workspace.CurrentCamera!.CFrame.Position).Magnitude;
	return distance !== undefined && (layer.MaxDistance <= 0 || distance <= layer.MaxDistance);
}

/** Reads the screen, the signs in the world, and the prompts that are showing. */
export class Reader {
	private signs?: Set<Instance>;

	public constructor(private readonly prompts: ReadonlySet<ProximityPrompt>) {}

	/** With `wanted`, only the texts that hold it, which are scrolled to if need be. */
	public read(wanted?: string): string[] {
		const counts = (text: string) => text !== "" && (wanted === undefined || holdsText(text, wanted));
		const isReadable = (object: TextObject) => {
			if (whyHidden(object) !== undefined) return false;
			if (!isOnScreenGui(object)) return isInRange(object);
			if (wanted !== undefined) scrollTo(object);
			return !typeIs(freePoints(object, isOpaque), "string");
		};
		const texts = [...playerGui().GetDescendants().filter(hasText), ...this.findSigns()]
			.filter((object) => counts(textOf(object)) && isReadable(object))
			.map(textOf);
		for (const prompt of this.prompts) {
			// The game draws a custom prompt itself, and what it draws is read above.
			if (prompt.Style === Enum.ProximityPromptStyle.Custom) continue;
			for (const text of [prompt.ObjectText, prompt.ActionText].filter(counts)) texts.push(text);
		}
		return texts;
	}

	public hasButtonOnPart(wanted: string): boolean {
		return this.findSigns().some((sign) => sign.IsA("TextButton") && holdsText(textOf(sign), wanted));
	}

	/** The world is walked once, and followed from then on. */
	private findSigns(): TextObject[] {
		const world = game.Workspace;
		if (this.signs === undefined) {
			const signs = (this.signs = new Set<Instance>(world.GetDescendants().filter(hasText)));
			world.DescendantAdded.Connect((added) => hasText(added) && signs.add(added));
		}
		return [...this.signs].filter((sign) => sign.IsDescendantOf(world)) as TextObject[];
	}
}
