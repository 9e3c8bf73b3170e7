// What the code of a scenario or a probe expects, and what it has its players do.
import type { Expression, Node, NodeOf, Statement } from "../../luau/ast";
import { parse } from "../../luau/parser";
import type { Span } from "../../luau/syntax/context";
import { visit } from "../../luau/visit";
import { startsWith } from "../../std/text";
import { NEVER_PREFIX } from "../../studio/playtest/injected/protocol";
import { isGlobal, resolveAlias, stringOf } from "../tree";

/** The methods of a scenario's player by which the game gets its input. */
const ACTS = new Set(
	"walkTo tryWalkTo teleport touch trigger click type press hold release useTool die respawn leave fire buy decline".split(
		" ",
	),
);
const SIGHTS = new Map([
	["sees", "sees"],
	["doesNotSee", "does not see"],
]);

export interface Expectation {
	/** `assert` is a probe's, and has no wait. */
	readonly kind: "expect" | "never" | "sees" | "doesNotSee" | "assert";
	readonly name: string;
	readonly line: number;
	/** A function, a text to see, or an assertion's value. */
	readonly condition?: Expression;
	readonly seconds?: Expression;
	/** For `sees`, the player. */
	readonly receiver?: Expression;
}

/** Whether a statement only gives names to things. One that calls something that could act is more than that. */
function onlyNames(node: Node): boolean {
	if (node.kind !== "declaration") return node.kind === "localFunction" || node.kind === "typeAlias";
	let mayAct = false as boolean;
	visit(node, (inner) => {
		const isLookUp = (name: string) =>
			["Get", "Find", "WaitFor", "get", "position"].some((start) => startsWith(name, start));
		if (inner.kind === "methodCall") mayAct ||= !isLookUp(inner.name);
		if (inner.kind === "call") mayAct ||= testFunctionOf(inner) !== "player";
		return inner.kind !== "function";
	});
	return !mayAct;
}

/** The `expect` of `test.expect(…)`. */
function testFunctionOf(node: Node): string | undefined {
	const callee = node.kind === "call" ? resolveAlias(node.callee) : undefined;
	return callee?.kind === "member" && isGlobal(callee.object, "test") ? callee.name : undefined;
}

export class TestCode {
	public readonly expectations: Expectation[] = [];
	public readonly acts: NodeOf<"methodCall">[] = [];
	/** What it does, at any depth, in source order. Not what only names a value, or is part of an expectation's check. */
	public readonly statements: Statement[] = [];
	/** In source order. */
	public readonly nodes: Node[] = [];
	private readonly calls = new Map<Node, Expectation>();
	private readonly spans = new Map<Node, Span>();

	/** Code that does not parse holds nothing. */
	public constructor(public readonly source: string) {
		const parsed = parse(source, undefined, { expression: (node, span) => this.spans.set(node, span) });
		if (!parsed.ok) return;
		visit(parsed.chunk, (node, ancestors) => {
			this.nodes.push(node);
			const expectation = this.toExpectation(node);
			if (expectation !== undefined) {
				this.expectations.push(expectation);
				this.calls.set(node, expectation);
			}
			if (node.kind === "methodCall" && ACTS.has(node.name)) this.acts.push(node);
			const isStatement = ancestors[ancestors.size() - 1]?.kind === "block";
			if (isStatement && !onlyNames(node) && !ancestors.some((outer) => this.calls.has(outer)))
				this.statements.push(node as Statement);
		});
	}

	/** Whether it uses `test.<name>`. */
	public uses(name: string): boolean {
		return this.nodes.some((node) => node.kind === "member" && node.name === name && isGlobal(node.object, "test"));
	}

	public does(...acts: string[]): boolean {
		return this.acts.some(({ name }) => acts.includes(name));
	}

	public expectationIn(statement: Statement): Expectation | undefined {
		return statement.kind === "callStatement" ? this.calls.get(statement.call) : undefined;
	}

	public actIn(statement: Statement): NodeOf<"methodCall"> | undefined {
		return this.acts.find((act) => statement.kind === "callStatement" && statement.call === act);
	}

	/** Nothing for the start of a chain, such as the `a.b` of `a.b.c`. */
	public spanOf(node: Node): Span | undefined {
		return this.spans.get(node);
	}

	/** An expression as it is written, on one line. */
	public textOf(node: Node): string {
		const span = this.spans.get(node);
		if (span === undefined) return "name" in node ? node.name : "";
		return this.source.sub(span.first, span.last).gsub("%s+", " ")[0];
	}

	private toExpectation(node: Node): Expectation | undefined {
		const nameIn = (given: Expression | undefined) => stringOf(given) ?? (given && this.textOf(given)) ?? "";
		if (node.kind === "methodCall" && SIGHTS.has(node.name)) {
			const { line, object: receiver, args } = node;
			const name = `The player ${SIGHTS.get(node.name)} '${nameIn(args[0])}'`;
			return { kind: node.name as "sees", name, line, condition: args[0], seconds: args[1], receiver };
		}
		if (node.kind !== "call") return undefined;
		const { line, args } = node;
		const callee = resolveAlias(node.callee);
		if (isGlobal(callee, "assert"))
			return { kind: "assert", name: nameIn(args[1] ?? args[0]), line, condition: args[0] };
		const kind = testFunctionOf(node);
		if (kind !== "expect" && kind !== "never") return undefined;
		const name = (kind === "never" ? NEVER_PREFIX : "") + nameIn(args[0]);
		return { kind, name, line, condition: args[1], seconds: args[2] };
	}
}

/** Whether an expectation's function looks at nothing or returns nothing, so that its answer is fixed. */
export function isConstant({ kind, condition }: Expectation): boolean {
	const body = condition && resolveAlias(condition);
	if ((kind !== "expect" && kind !== "never") || body?.kind !== "function") return false;
	const kinds = new Set<Node["kind"]>();
	visit(body, (node) => {
		kinds.add(node.kind);
	});
	return !kinds.has("return") || !(kinds.has("local") || kinds.has("global"));
}
