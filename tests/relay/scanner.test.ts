import { describe, expect, test } from "vitest";
import { LIMITS } from "../../plugin-src/protocol/limits";
import { ReplyScanner } from "../../relay/reply/scanner";
import { fence, fixture } from "../support/replies";
import { ofKind, scan } from "./scan";

const DELETE = { type: "delete_object", path: "Workspace.Map" };
const DELETE_STEP = JSON.stringify({ id: 9, action: DELETE });
const PLAN = fence("json", { goal: "Goal", steps: [{ id: 1, title: "One" }] });
const script = (name: string, more = {}) => ({ type: "create_script", name, parent: "Workspace", ...more });
const step = (id: number, more = {}) => fence("json", { id, action: script(`S${id}`, more) });

describe("events", () => {
	test.each([
		[{ goal: "Goal", more: true, steps: [{ id: 1, title: "One" }] }, [true]],
		[
			{ goal: "Goal", more: "true", steps: [1, 2].map((id) => ({ id, title: "Go", action: DELETE })) },
			[true, undefined],
		],
		[{ goal: "Goal", steps: [{ id: 1, title: "One", action: DELETE }], more: true }, [undefined, true]],
		[{ more: false }, [false]],
		[{ goal: "Goal", steps: [], more: false }, [false]],
		[{ goal: "Goal", steps: [], more: true }, []],
		[{ more: true, page: 2 }, []],
	])("say once whether a stage follows %j", (json, said) => {
		expect(ofKind(scan(fence("json", json)).events, "plan").map(({ more }) => more)).toEqual(said);
	});

	test("come in the order written, with ids as text", () => {
		expect(scan(`Hello.\n${PLAN}${step(1)}${fence("luau", "print(1)")}Done.`).events).toEqual([
			{ kind: "text", text: "Hello.\n" },
			{ kind: "plan", goal: "Goal", steps: [{ id: "1", title: "One" }] },
			{ kind: "writing", id: "1", name: "S1" },
			{ kind: "step", id: "1", action: script("S1", { source: "print(1)" }) },
			{ kind: "text", text: "Done." },
		]);
	});

	test("announce each step of a one-piece plan, and a goal that comes last", () => {
		const steps = [
			{ title: "A", description: "Why", action: DELETE },
			{ id: "b", title: "B" },
		];
		expect(scan(JSON.stringify({ steps, goal: "Late" })).events).toEqual([
			{ kind: "plan", steps: [{ id: "1", title: "A", description: "Why" }], mayGoOn: true },
			{ kind: "step", id: "1", title: "A", action: DELETE },
			{ kind: "plan", goal: "Late", steps: [{ id: "b", title: "B" }] },
		]);
	});

	test("release a step on the brace that closes it", () => {
		const kinds: string[] = [];
		const scanner = new ReplyScanner(({ kind }) => kinds.push(kind));
		scanner.push(`\`\`\`json\n${DELETE_STEP.slice(0, -1)}`);
		expect(kinds).toEqual([]);
		scanner.push("}");
		expect(kinds).toEqual(["step"]);
	});

	test("never split a surrogate pair", () => {
		const texts: string[] = [];
		const scanner = new ReplyScanner((event) => event.kind === "text" && texts.push(event.text));
		for (const half of "a👋".split("")) scanner.push(half);
		expect(texts).toEqual(["a", "👋"]);
	});
});

test.each([
	["with no language", fence("", DELETE_STEP)],
	["in capitals, with CRLF", `\`\`\`JSON\r\n${DELETE_STEP}\r\n\`\`\`\r\n`],
	["in a fence opened after a sentence", `Here: ${fence("json", DELETE_STEP)}`],
	["on the fence's own line", `\`\`\`json ${DELETE_STEP}\`\`\`\n`],
	["in a list", fence("json", `[${DELETE_STEP},]`)],
	["bare, after reasoning", `<think>Hm.</think>${DELETE_STEP}`],
	["bare, after prose with brackets", `[Note] {n} is a number\n[\n${DELETE_STEP}]`],
])("a step is read %s", (_, text) => {
	expect(scan(text)).toMatchObject({ kinds: ["step"], actions: [DELETE], cut: undefined });
});

test.each([
	["in the middle of a line", `You could send ${DELETE_STEP} for that.`],
	["after other JSON on its line", `{"a": 1} ${DELETE_STEP}`],
	["indented as code", `Like so:\n\n    ${DELETE_STEP}\n`],
	["in reasoning", `<think>\n${fence("json", DELETE_STEP)}</think>No.`],
	["in reasoning that starts late", `Well <THINKING>\n${DELETE_STEP}\n</thinking>no.`],
	["in a Luau fence", fence("luau", DELETE_STEP)],
	["in a longer fence", `\`\`\`\`markdown\n${fence("json", DELETE_STEP)}\`\`\`\`\n`],
	["in a tilde fence", `~~~text\n\`\`\`\n${DELETE_STEP}\n~~~\n`],
	["in a quotation", `> \`\`\`json\n> ${DELETE_STEP}\n> \`\`\`\n`],
	["in an example's long string", fence("lua", `local s = [[\n\`\`\`\n${DELETE_STEP}\n]]`)],
	["inside other JSON", `{"example":\n${DELETE_STEP}\n}`],
])("a step %s does nothing", (_, text) => {
	expect(scan(text)).toMatchObject({ actions: [], errors: [], cut: undefined });
});

describe("a step's code", () => {
	test.each([
		["a long string", "local s = [[\n```\n]]"],
		["a levelled long string", "local s = [==[\n]]\n```\n]==]"],
		["a long comment", `--[[\n${fence("json", DELETE_STEP)}]]`],
		["brackets in short strings", `print("[[", '[[', "\\"[[")`],
		["brackets in a comment", "-- see [[ this\n---[[ and this"],
		["brackets in an interpolated string", 'print(`[[ {f("`[[", { 1 })} [[`)'],
		["a string that goes on after a backslash", 'local s = "a\\\n[[ b\\z\n\n[["'],
		["an unclosed quote", 'print("oops)\nlocal s = [[\n```\n]]'],
		["backticks that are not a whole line", "print(1) -- ```\n``` no"],
		["a reasoning tag", 'print("<think>")'],
		["half a long string in an edit", "<<<<<<< SEARCH\nlocal a = [[\n=======\nlocal b = [[\n>>>>>>> REPLACE"],
		["blank edges and a carriage return", "\n\tprint('é👋')  \r\n\n"],
		["a table fragment", '{ "a", "b" },'],
		["nothing", ""],
	])("is kept byte for byte when it holds %s", (_, source) => {
		for (const language of ["luau", ""]) {
			const result = scan(step(1) + fence(language, source));
			expect(result).toMatchObject({ actions: [script("S1", { source })], cut: undefined, prose: "" });
		}
	});

	test("needs as many backticks to close as opened it, and loses a list's indent", () => {
		const { actions } = scan(`${step(1)}  \`\`\`\`luau\n  a\n  \`\`\`\n  \tb\n  \`\`\`\`\`\n`);
		expect(actions).toEqual([script("S1", { source: "a\n```\n\tb" })]);
	});

	test("that is inline makes the next fence an example", () => {
		const result = scan(step(1, { source: "a()" }) + fence("luau", "b()"));
		expect(result).toMatchObject({ kinds: ["step", "example"], actions: [{ source: "a()" }] });
	});

	test("that is empty gives way to a fence, and stands without one unless the reply was cut", () => {
		const empty = step(1, { source: "" });
		expect(scan(empty + fence("luau", "b()")).actions).toMatchObject([{ source: "b()" }]);
		expect(scan(empty)).toMatchObject({ actions: [{ source: "" }], cut: undefined });
		expect(scan(empty, { normally: false }).actions).toEqual([]);
	});
});

describe("a step without its code", () => {
	test("is a cut when the reply ends", () => {
		const result = scan(`${PLAN}${step(1)}That is all.`);
		expect(result).toMatchObject({ actions: [], reply: PLAN });
		expect(result.cut).toContain("before a step's code");
	});

	test.each([
		["another step", fence("json", DELETE_STEP), [DELETE]],
		["a bare step", `${DELETE_STEP}\n`, [DELETE]],
		["other JSON", fence("json", { a: 1 }), []],
		["a step marked as Luau", fence("luau", DELETE_STEP), []],
	])("is invalid before %s, and takes no later fence", (_, between, actions) => {
		const result = scan(step(1) + between + fence("luau", "a()"));
		expect(result.actions).toEqual(actions);
		expect(ofKind(result.events, "invalid")).toMatchObject([{ id: "1" }]);
		expect(result.errors[0]).toContain(`"source" is missing`);
	});

	test("leaves the next step its own fence", () => {
		expect(scan(step(1) + step(2) + fence("luau", "b()")).actions).toEqual([script("S2", { source: "b()" })]);
	});

	test("does not pass its late fence to the next step", () => {
		const result = scan(step(1) + step(2) + fence("luau", "a()") + fence("luau", "b()"));
		expect(result.actions).toEqual([]);
		expect(result.errors).toHaveLength(2);
	});

	test("takes the fence after a one-piece plan only when no other step lacks code", () => {
		const plan = (...names: string[]) => JSON.stringify({ steps: names.map((name) => ({ action: script(name) })) });
		expect(scan(`${plan("A")}\n${fence("lua", "a()")}`).actions).toEqual([script("A", { source: "a()" })]);
		expect(scan(`${plan("A", "B")}\n${fence("lua", "a()")}`).actions).toEqual([]);
	});
});

describe("JSON repair", () => {
	test.each([
		["a\n\tb", "a\n\tb"],
		["'\\d+' 'it\\'s' \\x41\\65", "'\\d+' 'it\\'s' \\x41\\65"],
		["\\u{1F600} \\u00e9 \\u12", "\\u{1F600} é \\u12"],
		["s = [[\n```\n]]", "s = [[\n```\n]]"],
	])("keeps the string %j", (written, code) => {
		const text = fence("json", `{"action": {"type": "run_code", "code": "${written}",},}`);
		expect(scan(text).actions).toEqual([{ type: "run_code", code }]);
	});

	test.each([
		["an unescaped quote", '{"id": 1, "action": {"type": "run_code", "code": "print("hi")"}}'],
		["a missing brace", '{"id": 1, "action": {"type": "delete_object", "path": "A"}'],
		["a comment", '{"id": 1, // first\n"action": {"type": "delete_object", "path": "A"}}'],
		["two paths", '{"id": 1, "action": {"type": "delete_object", "path": "A", "path": "B"}}'],
		["an endless number", '{"id": 1, "action": {"type": "inspect", "path": "A", "skip": 1e999}}'],
	])("does not guess at %s, and reads the next fence", (_, json) => {
		const result = scan(fence("json", json) + fence("json", DELETE_STEP));
		expect(result).toMatchObject({ kinds: ["invalid", "step"], actions: [DELETE], cut: undefined });
		expect(result.events[0]).toMatchObject({ id: "1" });
		expect(result.errors[0]).toContain("cannot be read");
	});

	test("runs nothing from the remains of a broken bare plan", () => {
		const result = scan(
			`{"goal": "g", "steps": [{"action": {"type": "run_code", "code": "f("x", [[\n\n${DELETE_STEP}\n`,
		);
		expect(result).toMatchObject({ kinds: ["invalid"], prose: "", cut: undefined });
	});

	test.each([
		fence("json", `// Step one\n${DELETE_STEP}`),
		"{id: 1, action: {type: 'inspect'}}",
		fence("json", { goal: "Goal", steps: [] }),
		fence("json", { goal: "Goal" }),
		fence("json", { action: "delete_object", path: "A" }),
	])("reports %j as invalid", (text) => {
		expect(scan(text)).toMatchObject({ kinds: ["invalid"], cut: undefined });
	});
});

describe("an answer", () => {
	test.each([
		'{"coins": 5}',
		'{"action": "buy", "item": "Sword"}',
		'{"goal": 100, "steps": 3}',
		'{"name": "Tutorial", "steps": [{"text": "Jump", "action": "press"}]}',
		'[{"id": 1, "name": "Sword"}]',
		'{"coins": 5, ...}',
	])("may show %s", (code) => {
		for (const text of [fence("json", code), `${code}\n\n`]) {
			const result = scan(`${text}See?`);
			expect(result).toMatchObject({ kinds: ["example"], cut: undefined, reply: `${text}See?` });
			expect(result.events[0]).toMatchObject({ code });
			expect(result.prose.trim()).toBe("See?");
		}
	});

	test("keeps prose that only resembles a section", () => {
		const text = "Use `x`, ```y``` or `<think>` if a < b.\n  [link](url)\n{n} counts\n> quoted\n~ 5 `z`";
		expect(scan(text)).toMatchObject({ prose: text, reply: text, kinds: [], cut: undefined });
	});

	test("has its examples apart from its prose", () => {
		const result = scan(fixture("replies/question.md"));
		expect(result.kinds).toEqual(["example", "example", "example", "example"]);
		expect(result.prose).not.toContain("```");
	});

	test("has no reasoning in its history", () => {
		expect(scan("<think>Secret.</think>Yes.")).toMatchObject({ reply: "Yes.", prose: "Yes." });
		expect(scan("<think>Still going")).toMatchObject({ empty: true, prose: "" });
	});
});

describe("limits", () => {
	test.each([
		["steps", `${DELETE_STEP}\n`.repeat(LIMITS.stepsPerReply + 5), LIMITS.stepsPerReply, "200 steps"],
		["nesting", '{"steps": ['.repeat(5000), 0, "40 levels"],
		["length", `${"`".repeat(LIMITS.replyCharacters + 500)}\n${DELETE_STEP}`, 0, "longer than"],
	])("on %s end the reply", (_, text, released, message) => {
		const result = scan(text);
		expect(result.actions).toHaveLength(released);
		expect(result.cut).toContain(message);
	});
});

test.each([
	["advice-instead-of-actions", ["example"], false],
	["code-without-its-action", ["plan", "example"], false],
	["endless-nesting", [], true],
	["endless-repetition", [], true],
	["fields-outside-action", Array.from({ length: 5 }, () => ["plan", "invalid"]).flat(), false],
	["invented-action", ["plan", "invalid"], false],
	// The format is right here. The plugin's syntax check refuses the source.
	["placeholder-source", ["plan", "step"], false],
])("the small model's %s gives %j", (name, kinds, isCut) => {
	const result = scan(fixture(`small-model/${name}.txt`), { sizes: [3] });
	expect(result.kinds).toEqual(kinds);
	expect(result.cut !== undefined).toBe(isCut);
});
