import type { Result } from "../../std/result";
import { truncate } from "../../std/text";
import { withRecording } from "../history/recording";
import { serviceNamed } from "../place/services";

const NAME = "StudwrightLog";
/** A StringValue refuses 200,000 bytes or more. */
const MAX_BYTES = 199_999;

/** Saves text in a StringValue in ServerStorage, replacing any earlier export, and returns its address. Yields. */
export function exportText(text: string): Result<string> {
	return withRecording("Export the activity log", () => {
		const storage = serviceNamed("ServerStorage")!;
		const earlier = storage.FindFirstChild(NAME);
		const holder = earlier?.IsA("StringValue") === true ? (earlier as StringValue) : new Instance("StringValue");
		holder.Name = NAME;
		holder.Value = truncate(text, MAX_BYTES);
		holder.Parent = storage;
		return `ServerStorage.${NAME}`;
	});
}
