import { parseArgs } from "node:util";
import { readDataStores } from "./data-stores-flag";
import type { Size, StudioOptions } from "./options";

export const USAGE = `Usage: npm run -s simulate -- [--place FILE] [--size WxH] [--theme dark|light] [--data-stores work|denied|unpublished] [--approve] STEP...

Steps, performed in order:
  --prompt TEXT       Sends a request, and waits until it ends or needs the user
  --click LABEL       Presses the last visible button whose text starts with LABEL, and waits likewise
  --luau CODE         Runs code as the command bar would, and shows what it prints; @FILE reads a file
  --play CODE         Starts a playtest, runs code on its server, stops, and shows the test's output; @FILE reads a file
  --wait              Prints "ready", and serves MCP clients until standard input closes
  --undo              Presses Ctrl+Z
  --text              Prints the widget's visible text
  --screenshot FILE   Writes a PNG of the widget
  --save FILE         Writes the place`;

const SETTINGS = {
	place: { type: "string" },
	size: { type: "string" },
	theme: { type: "string" },
	"data-stores": { type: "string" },
	approve: { type: "boolean" },
	help: { type: "boolean" },
} as const;

const STEPS = {
	prompt: { type: "string" },
	click: { type: "string" },
	luau: { type: "string" },
	play: { type: "string" },
	wait: { type: "boolean" },
	undo: { type: "boolean" },
	text: { type: "boolean" },
	screenshot: { type: "string" },
	save: { type: "string" },
} as const;

export interface Step {
	name: keyof typeof STEPS;
	value: string;
}

export interface Simulation {
	options: StudioOptions;
	approve: boolean;
	help: boolean;
	steps: Step[];
}

function readSize(text: string): Size {
	const match = /^([1-9]\d*)x([1-9]\d*)$/.exec(text);
	if (!match) throw new Error(`--size takes a width and a height, such as 400x500, not "${text}".`);
	return { width: Number(match[1]), height: Number(match[2]) };
}

/** Reads the command line, and throws on a mistake in it. */
export function readSimulation(args: string[]): Simulation {
	const options = { ...SETTINGS, ...STEPS };
	// Strict parsing would refuse a value that starts with a dash, as a Luau comment does.
	const { values, tokens } = parseArgs({ args, options, tokens: true, strict: false });
	const steps: Step[] = [];
	for (const token of tokens) {
		if (token.kind !== "option" || !Object.hasOwn(options, token.name)) {
			throw new Error(`"${args[token.index] ?? ""}" is not an option or a step.\n\n${USAGE}`);
		}
		const name = token.name as keyof typeof options;
		if (options[name].type === "string" && token.value === undefined) throw new Error(`--${name} needs a value.`);
		if (name in STEPS) steps.push({ name: name as Step["name"], value: token.value ?? "" });
	}
	const { place, size, theme, "data-stores": dataStores } = values as Record<string, string | undefined>;
	if (theme !== undefined && theme !== "dark" && theme !== "light") {
		throw new Error(`--theme is dark or light, not "${theme}".`);
	}
	const help = "help" in values;
	if (steps.length === 0 && !help) throw new Error(`Give at least one step.\n\n${USAGE}`);
	return {
		options: { place, theme, size: size === undefined ? undefined : readSize(size), ...readDataStores(dataStores) },
		approve: "approve" in values,
		help,
		steps,
	};
}
