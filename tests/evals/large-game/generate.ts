import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInstance, type PackedInstance } from "../../../rojo/instance.ts";
import { attributesElement, propertyElement } from "../../../rojo/properties.ts";
import { textElement, writeXml } from "../../../rojo/write-xml.ts";
import { ORES, ZONES, zoneScripts } from "./content.ts";
import { EVENTS, eventScripts } from "./events.ts";
import { FRAMEWORK_SCRIPTS } from "./framework.ts";
import { ADMIN, BANK, CORE, GAMEPLAY, MIGRATIONS, REQUESTS, SCHEMA } from "./services.ts";
import { CLIENT, dataModule, FRAMEWORK, modules, type Scripts, SERVER, SHARED } from "./source.ts";

const MIN_LINES = 30_000;
const COHORTS = ["V1", "V2", "V3"];
const UPRIGHT = [0, 1, 2].map((row) => [0, 1, 2].map((column) => Number(row === column)));

function requests(cohort?: string): object {
	const entries = Object.entries(REQUESTS).map(([name, [Args, PerSecond]]) => [
		name + (cohort ?? ""),
		{ To: "Server", Args, PerSecond, Cohort: cohort },
	]);
	return Object.fromEntries(entries);
}

/** Copies of the gameplay services with messages of their own. They are loaded, but serve only players of that cohort. */
function legacyScripts(cohort: string): Scripts {
	const bodies = Object.entries(GAMEPLAY).map(([name, body]) => [
		name.replace("Service", `${cohort}Service`),
		body.replace(/(?<=Net\.On\("\w+)"/g, `${cohort}"`),
	]);
	return {
		...modules(`${SERVER}.Legacy.${cohort}`, Object.fromEntries(bodies), `\tCohort = "${cohort}",\n`),
		[`${SHARED}.Messages.Legacy${cohort}`]: dataModule(requests(cohort)),
	};
}

/** Every script of a mining and pet simulator. It is the same each time. */
export function generateScripts(): Scripts {
	const scripts: Scripts = Object.assign(
		{
			...FRAMEWORK_SCRIPTS,
			...modules(`${SERVER}.Core`, CORE),
			...modules(`${SERVER}.Gameplay`, GAMEPLAY),
			...modules(`${SERVER}.Admin`, { AdminService: ADMIN }),
			...modules(`${SERVER}.Legacy`, { BankService: BANK }),
			[`${SERVER}.Core.DataService.Schema`]: dataModule(SCHEMA),
			[`${SERVER}.Core.DataService.Migrations`]: MIGRATIONS,
			[`${SHARED}.Messages.Core`]: dataModule({ Sync: { To: "Client" }, Toast: { To: "Client" }, ...requests() }),
		},
		...COHORTS.map(legacyScripts),
		...EVENTS.map(eventScripts),
		...ZONES.map(zoneScripts),
	);
	const lines = Object.values(scripts).join("").match(/^.*\S/gm)?.length ?? 0;
	if (lines < MIN_LINES)
		throw new Error(`The large game has ${lines} lines that are not blank, and needs ${MIN_LINES}.`);
	return scripts;
}

function generatePlace(): PackedInstance[] {
	const root = createInstance("DataModel", "");
	/** Finds or makes the object at a path, with folders above it. */
	const at = (path: string, className: string) => {
		const object = path.split(".").reduce((parent, name) => {
			const found = parent.children.find((child) => child.name === name);
			const child = found ?? createInstance(parent === root || name === "StarterPlayerScripts" ? name : "Folder", name);
			if (!found) parent.children.push(child);
			return child;
		}, root);
		return Object.assign(object, { className });
	};
	const part = (path: string, position: number[], size: number[], className = "Part") => {
		const { properties } = at(`Workspace.${path}`, className);
		const values = { Anchored: true, CFrame: { CFrame: { position, orientation: UPRIGHT } }, Size: { Vector3: size } };
		for (const [name, value] of Object.entries(values)) properties.set(name, propertyElement(name, value));
		return properties;
	};
	part("Baseplate", [0, -8, 0], [1024, 16, 1024]);
	part("SpawnLocation", [0, 0.5, 0], [12, 1, 12], "SpawnLocation");
	for (const [row, zone] of ZONES.entries()) {
		for (const [column, ore] of ORES.entries()) {
			const properties = part(`Zones.${zone}.${ore}`, [column * 8 - 44, 2, -20 - row * 30], [4, 4, 4]);
			properties.set("Attributes", attributesElement({ Ore: zone + ore }));
			at(`Workspace.Zones.${zone}.${ore}.ClickDetector`, "ClickDetector");
		}
	}
	const classes: Scripts = { [`${SERVER}.Boot`]: "Script", [`${CLIENT}.Boot`]: "LocalScript" };
	for (const [path, source] of Object.entries(generateScripts())) {
		at(path, classes[path] ?? "ModuleScript").properties.set(
			"Source",
			textElement("ProtectedString", "Source", source),
		);
	}
	at(`${FRAMEWORK}.Net.Wire`, "RemoteEvent");
	return root.children;
}

/** Writes the game to a temporary place file. Call `remove` when done. */
export function packLargeGame(): { place: string; remove(): void } {
	const text = writeXml(generatePlace());
	const folder = mkdtempSync(join(tmpdir(), "studwright-large-"));
	const place = join(folder, "large-game.rbxlx");
	writeFileSync(place, text);
	return { place, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
