import type { StoreAsset, StoreObject } from "../studio/driver/options.ts";

type Triple = [number, number, number];

export function part(name: string, size: Triple, position: Triple, anchored = true): StoreObject {
	return { className: "Part", name, properties: { Size: size, Position: position, Anchored: anchored } };
}

export function script(name: string, source: string, className = "Script"): StoreObject {
	return { className, name, properties: { Source: source } };
}

/** It is saved far from the origin and above the ground, as many models are. */
function tree(name: string, ...insideTrunk: StoreObject[]): StoreObject {
	const trunk = { ...part("Trunk", [2, 10, 2], [300, 55, -70]), children: insideTrunk };
	return { className: "Model", name, children: [trunk, part("Crown", [8, 6, 8], [300, 63, -70])] };
}

const SWAY = script("Sway", 'print("swaying")');
const BACKDOOR: StoreObject = {
	className: "Folder",
	name: "Welds",
	children: [script("Weld", `-- Keeps the tree together${"\n".repeat(2)}${" ".repeat(400)}require(1234567890)`)],
};

/** Invented models for the tests and the demo. None of the ids, names or creators is the real Store's. */
export const MADE_UP_STORE: StoreAsset[] = [
	{ id: 900001, name: "Oak Tree", creator: "made_up_creator_1", roots: [tree("Oak", SWAY, BACKDOOR)] },
	{ id: 900002, name: "Low Poly Oak Tree", creator: "made_up_creator_2", roots: [tree("Model")] },
	{ id: 900003, name: "Withdrawn Oak Tree", creator: "made_up_creator_3" },
	{ id: 900004, name: "Swaying Oak Tree", creator: "made_up_creator_4", roots: [tree("SwayingOak", SWAY)] },
	{
		id: 900005,
		name: "Wooden Crate",
		creator: "made_up_creator_5",
		roots: [part("Crate", [4, 4, 4], [0, 9, 0], false)],
	},
];
