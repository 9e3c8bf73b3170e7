// Prints `N passed, N failed` for a vitest JSON report. Further arguments name other checks that failed.
import { existsSync, readFileSync } from "node:fs";

/** @typedef {{ status: string, assertionResults: { status: string }[] }} FileResult */

const [report = "", ...failedChecks] = process.argv.slice(2);
/** @type {FileResult[]} */
const files = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")).testResults : [];

/** @type {(file: FileResult, status: string) => number} */
const count = (file, status) => file.assertionResults.filter((test) => test.status === status).length;

let passed = 0;
let failed = 0;
for (const file of files) {
	passed += count(file, "passed");
	// A file can fail with no failed test: on import, or in a hook.
	failed += Math.max(count(file, "failed"), file.status === "failed" ? 1 : 0);
}
// A failed test run is already counted, unless it broke outside every test file.
failed += failedChecks.filter((check) => check !== "tests" || failed === 0).length;

if (failedChecks.length > 0) console.log(`Failed: ${failedChecks.join(", ")}`);
console.log(`${passed} passed, ${failed} failed`);
