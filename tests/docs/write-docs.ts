import { mkdirSync, writeFileSync } from "node:fs";
import { REFERENCE_FOLDER, referencePages } from "./reference";

mkdirSync(REFERENCE_FOLDER, { recursive: true });
for (const { file, present, wanted } of await referencePages()) {
	if (present !== wanted) writeFileSync(file, wanted);
	console.log(`${present === wanted ? "Up to date" : "Rewritten"}: ${file}`);
}
