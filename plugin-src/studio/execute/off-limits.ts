import { quietly } from "../../std/result";
import { EDITOR_SERVICES } from "../place/services";

function belongsToEditor(instance: Instance): boolean {
	for (let holder: Instance | undefined = instance; holder !== undefined; holder = holder.Parent) {
		if (EDITOR_SERVICES.has(holder.ClassName) || holder.IsA("Plugin") || holder.IsA("PluginGui")) return true;
	}
	return false;
}

/** Keeps code away from plugins, their widgets and Studio's own interface. */
export class OffLimits {
	private readonly cleared = new WeakSet<Instance>();

	/** `announce` hears of each refusal, since the code may catch the error and say nothing. */
	public constructor(private readonly announce: (text: string) => void) {}

	/** An object that throws at any access belongs to Studio too. */
	public has(value: unknown): boolean {
		if (!typeIs(value, "Instance") || this.cleared.has(value)) return false;
		if (quietly(() => belongsToEditor(value)) !== false) return true;
		this.cleared.add(value);
		return false;
	}

	/** Throws if the value is off limits. */
	public check(value: unknown): void {
		if (this.has(value)) this.refuse("reach a plugin or Studio's own interface");
	}

	/** Throws, and tells the developer. `attempt` completes "The code tried to". */
	public refuse(attempt: string, advice = ""): never {
		const text = `The code tried to ${attempt}, which was refused.`;
		this.announce(text);
		error(text + advice, 0);
	}
}
