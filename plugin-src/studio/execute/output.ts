import { truncate } from "../../std/text";
import { describeValues } from "./describe-value";
import type { Values } from "./varargs";

const OUTPUT_BYTES = 6000;

/** What one run prints, up to a limit. */
export class Output {
	private readonly lines: string[] = [];
	private bytes = 0;
	private dropped = 0;

	public add(text: string): void {
		if (this.bytes >= OUTPUT_BYTES) {
			this.dropped++;
			return;
		}
		const line = truncate(text, OUTPUT_BYTES);
		this.bytes += line.size() + 1;
		this.lines.push(line);
	}

	public print(values: Values, prefix = ""): void {
		this.add(this.bytes >= OUTPUT_BYTES ? "" : prefix + describeValues(values).join(" "));
	}

	public read(): string[] {
		return this.dropped > 0 ? [...this.lines, `(${this.dropped} more lines were printed)`] : [...this.lines];
	}
}
