import type { AnyScript } from "../studio/place/script-text";

/** Only what is certain is an error. */
export type Severity = "error" | "warning";

/** One fault in one script. */
export interface Finding {
	target: AnyScript;
	line: number;
	severity: Severity;
	rule: string;
	/** The cause, in one sentence. */
	message: string;
	/** What to do about it. */
	fix: string;
}

/** A finding as a rule makes it. */
export interface Fault extends Omit<Finding, "target"> {
	/** What it is about, in words that stay the same when lines shift or objects are moved or renamed. */
	subject: string;
}

export function toFinding(target: AnyScript, { line, severity, rule, message, fix }: Fault): Finding {
	return { target, line, severity, rule, message, fix };
}
