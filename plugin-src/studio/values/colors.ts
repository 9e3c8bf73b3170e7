import type { Json } from "../../protocol/declaration";
import type { Codec } from "./codec";
import { fromFloats, fromNumber, toNumbers } from "./json-shapes";

const LAST_BRICK_COLOR = 1032;

function decodeColor(json: Json): Color3 | undefined {
	if (typeIs(json, "string")) {
		const digits = json.match("^#?(%x+)$")[0] as string | undefined;
		return digits?.size() === 6 || digits?.size() === 3 ? Color3.fromHex(digits) : undefined;
	}
	const rgb = toNumbers(json, ["R", "G", "B"]);
	if (rgb === undefined) return undefined;
	const scale = rgb.some((channel) => channel > 1) ? 255 : 1;
	return new Color3(rgb[0] / scale, rgb[1] / scale, rgb[2] / scale);
}

function encodeColor(value: Color3): Json {
	const rgb = [value.R, value.G, value.B];
	const scaled = rgb.map((channel) => channel * 255);
	if (rgb.some((channel) => channel > 1)) return scaled.map(fromNumber);
	const isByte = (channel: number) => channel >= 0 && math.abs(channel - math.round(channel)) <= 1e-4;
	if (!scaled.every(isByte)) return fromFloats(...rgb);
	return string.format("#%02x%02x%02x", ...scaled.map((channel) => math.round(channel)));
}

export const color3: Codec<Color3> = {
	form: '"#ff0000" or [R,G,B], 0-1 or 0-255',
	decode: decodeColor,
	encode: encodeColor,
};

let palette: BrickColor[] | undefined;

/** Lists the real BrickColors. `BrickColor.new` cannot validate a name, because it returns grey for an unknown one. */
function brickColors(): BrickColor[] {
	if (palette === undefined) {
		palette = [];
		for (let id = 1; id <= LAST_BRICK_COLOR; id++) {
			const color = new BrickColor(id as 1) as BrickColor;
			if (color.Number === id) palette.push(color);
		}
	}
	return palette;
}

function findBrickColor(json: Json): BrickColor | undefined {
	const name = typeIs(json, "string") ? json.lower() : undefined;
	return brickColors().find((color) => color.Number === json || color.Name.lower() === name);
}

export const brickColor: Codec<BrickColor> = {
	form: 'a name such as "Bright red"',
	decode: findBrickColor,
	// A few names belong to two colours, so use the number where the name would decode to the other one.
	encode: (value) => (findBrickColor(value.Name)?.Number === value.Number ? value.Name : value.Number),
	words: () => brickColors().map((color) => color.Name),
};
