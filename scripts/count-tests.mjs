// Prints `N passed, N failed` for vitest JSON reports, each named after its check. Other arguments name failed checks.
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";

/** @typedef {{ status: string, assertionResults: { status: string }[] }} FileResult */

const reports = process.argv.slice(2).filter((arg) => arg.endsWith(".json"));
const failedChecks = process.argv.slice(2).filter((arg) => !reports.includes(arg));

/** @type {(file: FileResult, status: string) => number} */
const count = (file, status) => file.assertionResults.filter((test) => test.status === status).length;

let passed = 0;
let failed = 0;
const uncounted = new Set(failedChecks);
for (const report of reports.filter((file) => existsSync(file))) {
	/** @type {FileResult[]} */
	const files = JSON.parse(readFileSync(report, "utf8")).testResults;
	for (const file of files) {
		passed += count(file, "passed");
		// A file can fail with no failed test: on import, or in a hook.
		const failures = Math.max(count(file, "failed"), file.status === "failed" ? 1 : 0);
		failed += failures;
		// A failed test run is now counted, unless it broke outside every test file.
		if (failures > 0) uncounted.delete(basename(report, ".json"));
	}
}

if (failedChecks.length > 0) console.log(`Failed: ${failedChecks.join(", ")}`);
console.log(`${passed} passed, ${failed + uncounted.size} failed`);
