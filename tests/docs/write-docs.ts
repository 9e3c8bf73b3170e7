import { writeFileSync } from "node:fs";
import { referencePages } from "./reference";

for (const { file, present, wanted } of await referencePages()) {
	if (present !== wanted) writeFileSync(file, wanted);
	console.log(`${present === wanted ? "Up to date" : "Rewritten"}: ${file}`);
}
