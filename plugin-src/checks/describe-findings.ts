import { createAddresser, type Addresser } from "../studio/place/address";
import type { Finding } from "./finding";

export function describeFinding({ target, line, severity, message, fix }: Finding, address: Addresser): string {
	return `${address(target)}:${line}: ${severity}: ${message} ${fix}`;
}

/** Errors first, and otherwise in the order found. */
export function errorsFirst(findings: readonly Finding[]): Finding[] {
	return [...errorsAmong(findings), ...findings.filter((finding) => finding.severity !== "error")];
}

export function errorsAmong(findings: readonly Finding[]): Finding[] {
	return findings.filter((finding) => finding.severity === "error");
}

const MAX_LISTED = 30;

/** Formats findings for the model, one per line. */
export function describeFindings(findings: readonly Finding[]): string {
	const address = createAddresser();
	const lines = errorsFirst(findings)
		.filter((_, index) => index < MAX_LISTED)
		.map((finding) => describeFinding(finding, address));
	if (findings.size() > MAX_LISTED) lines.push(`And ${findings.size() - MAX_LISTED} more, which check_scripts lists.`);
	return lines.join("\n");
}
