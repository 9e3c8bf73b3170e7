import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { readProject } from "./read-project";
import { writeXml } from "./write-xml";

/** Does what `rojo build` does: packs a model project into an .rbxmx file, or a DataModel project into an .rbxlx file. */
export function packProject(projectFile: string, outputFile: string): void {
	const top = readProject(projectFile);
	const isPlace = top.className === "DataModel";
	const extension = isPlace ? ".rbxlx" : ".rbxmx";
	if (extname(outputFile) !== extension) {
		throw new Error(`${projectFile} is a ${isPlace ? "place" : "model"}, so ${outputFile} must end in ${extension}.`);
	}
	mkdirSync(dirname(outputFile), { recursive: true });
	writeFileSync(outputFile, writeXml(isPlace ? top.children : [top]));
}
