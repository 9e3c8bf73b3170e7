import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TextBuffer } from "../../relay/reply/text-buffer";
import { fence, fixture } from "../support/replies";
import { scan } from "./scan";

const SEEDED = { seed: 31741, numRuns: 150 };
const chunkings = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 8 });

interface Sample {
	text: string;
	/** `wholeAt` is the length of the shortest start of the text that holds all of the step. */
	steps: { action: object; wholeAt: number; fenced?: boolean }[];
	/** Stretches where a cut leaves something open, even if the provider reports a normal end. */
	open: [from: number, to: number][];
}

/** Reads a well-formed fixture with no help from the scanner. */
function asWritten(text: string): Sample {
	const sample: Sample = { text, steps: [], open: [] };
	const blocks = /```json\n(.*)\n```(?:\n```luau\n([^]*?)\n```)?/g;
	for (const { 0: block, 1: json = "", 2: code, index } of text.matchAll(blocks)) {
		sample.open.push([index, index + block.length]);
		const { action } = JSON.parse(json) as { action?: { type: string } };
		if (action === undefined) continue;
		const withCode = { ...action, [action.type === "run_code" ? "code" : "source"]: code };
		sample.steps.push(
			code === undefined
				? { action, wholeAt: index + "```json\n".length + json.length }
				: { action: withCode, wholeAt: index + block.length, fenced: true },
		);
	}
	return sample;
}

function onePiece({ steps }: Sample, { fenced = false, rawNewlines = false, indent = 0 }): Sample {
	const opening = fenced ? "Here it is.\n```json\n" : "";
	let text = `${opening}{"mode": "plan", "goal": "The goal", "steps": [`;
	const placed = steps.map(({ action }, index) => {
		const json = JSON.stringify({ id: index + 1, title: "A step", action }, undefined, indent);
		const raw = json.replace(/\\(.)/g, (escape, char) => (char === "n" ? "\n" : char === "t" ? "\t" : escape));
		text += (index > 0 ? ",\n" : "\n") + (rawNewlines ? raw : json);
		return { action, wholeAt: text.length };
	});
	text += fenced ? "]}\n```" : "]}";
	return { text, steps: placed, open: [[fenced ? "Here it is.\n".length : 0, text.length]] };
}

function expectOnlyWholeSteps(sample: Sample, cutAt: number, normally: boolean, sizes: number[]) {
	const result = scan(sample.text.slice(0, cutAt), { sizes, normally });
	// A closing fence is a whole line only with its line break, or at a normal end.
	const whole = sample.steps.filter(({ wholeAt, fenced }) => cutAt >= wholeAt + (fenced && !normally ? 1 : 0));
	expect(result.actions).toEqual(whole.map(({ action }) => action));
	expect(result.errors).toEqual([]);
	expect(result.prose).not.toMatch(/```|"action"|"goal"/);
	if (normally) expect(result.cut !== undefined).toBe(sample.open.some(([from, to]) => cutAt > from && cutAt < to));

	expect(sample.text.startsWith(result.reply)).toBe(true);
	expect(result.reply.match(/"action"/g) ?? []).toHaveLength(whole.length);
}

describe.each(["shop", "obby", "rounds", "edit", "read-first"])("the reply %s", (name) => {
	const written = asWritten(fixture(`replies/${name}.md`));
	const forms = {
		"as written": written,
		"in one bare piece": onePiece(written, {}),
		"in one fenced piece, indented": onePiece(written, { fenced: true, indent: 2 }),
		"in one piece with raw newlines": onePiece(written, { rawNewlines: true }),
	};

	test.each(Object.entries(forms))("%s, cut anywhere, releases exactly its whole steps", (_, sample) => {
		expect(sample.steps.length).toBeGreaterThan(0);
		const edges = [...sample.steps.map(({ wholeAt }) => wholeAt), ...sample.open.flat(), sample.text.length];
		for (const edge of new Set(edges)) {
			for (let cutAt = Math.max(0, edge - 4); cutAt <= Math.min(edge + 2, sample.text.length); cutAt++) {
				expectOnlyWholeSteps(sample, cutAt, true, [7]);
				expectOnlyWholeSteps(sample, cutAt, false, [7]);
			}
		}
		const cuts = fc.noBias(fc.nat(sample.text.length));
		fc.assert(
			fc.property(cuts, fc.boolean(), chunkings, (...args) => expectOnlyWholeSteps(sample, ...args)),
			SEEDED,
		);
	});
});

test("a delete that is cut at each byte never names a shorter path", () => {
	const action = { type: "delete_object", path: "Workspace.Map.OldTree" };
	const written = asWritten(fence("json", { id: 1, action }));
	for (const sample of [written, onePiece(written, {})]) {
		for (let cutAt = 0; cutAt <= sample.text.length; cutAt++) expectOnlyWholeSteps(sample, cutAt, true, [1]);
	}
});

const PIECES = [
	...["\n", "\n", "\r\n", " ", "`", "```", "```\n", "```json\n", "```luau\n", "~~~\n", "> ", "{", "}", "[", "]", '"'],
	...[
		"[[",
		"]]",
		"--",
		"\\",
		",",
		":",
		"<think>",
		"</think>",
		"<",
		"word",
		"👋",
		'{"a": 1}',
		'{"goal": "g", "steps": [',
	],
	'{"id": 1, "action": {"type": "run_code"}}',
	'{"id": 2, "action": {"type": "inspect", "path": "A"}}',
];

test("chunking never changes the result, whatever the text", () => {
	const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));
	fc.assert(
		fc.property(texts, chunkings, fc.boolean(), (text, sizes, normally) => {
			const whole = scan(text, { normally });
			expect(scan(text, { sizes, normally })).toEqual(whole);
			if (!text.includes("think>")) expect(text.startsWith(whole.reply)).toBe(true);
		}),
		{ ...SEEDED, numRuns: 2000 },
	);
});

test("any valid JSON value arrives as JSON.parse reads it", () => {
	fc.assert(
		fc.property(fc.jsonValue({ maxDepth: 4, stringUnit: "binary" }), fc.nat(2), (value, indent) => {
			const action = { type: "set_properties", path: "A", properties: { Value: value } };
			const json = JSON.stringify({ action }, undefined, indent);
			const expected: unknown = JSON.parse(JSON.stringify(action), (_, inner: unknown) => inner ?? { type: "nil" });
			expect(JSON.stringify(scan(json).actions)).toBe(JSON.stringify([expected]));
		}),
		{ ...SEEDED, numRuns: 500 },
	);
});

test("the scanner's record of the reply is what a plain string would hold", () => {
	const sizes = fc.integer({ min: 0, max: 12_000 });
	const changes = fc.array(fc.tuple(fc.string({ unit: "grapheme", minLength: 1 }), sizes, sizes), { maxLength: 6 });
	const likeAString = fc.property(changes, (all) => {
		const written = new TextBuffer();
		let plain = "";
		for (const [seed, added, taken] of all) {
			written.add("".padEnd(added, seed));
			plain += "".padEnd(added, seed);
			written.removeLast(Math.min(taken, plain.length));
			plain = plain.slice(0, Math.max(plain.length - taken, 0));
			expect([written.toString(), written.length]).toEqual([plain, plain.length]);
		}
	});
	fc.assert(likeAString, SEEDED);
});
