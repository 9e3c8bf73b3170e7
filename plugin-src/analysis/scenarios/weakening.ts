// Whether a new version of a test still asks as much. Nearly any change can make a test easier, so this lists every change
// but the few that cannot: asking more, and getting past the point at which the old version could not go on.
import type { Expression, Statement } from "../../luau/ast";
import { splitLines } from "../../std/text";
import { trim } from "../../std/trim";
import { shortened } from "../../std/wording";
import { resolveAlias, unwrap } from "../tree";
import { meaningOf, type MeaningOptions } from "./meaning";
import { TestCode, type Expectation } from "./test-code";

const QUOTE_BYTES = 80;
const SENTENCES_LISTED = 4;
const DEFAULT_SECONDS = { expect: 5, sees: 5, doesNotSee: 5, never: 2, assert: 0 };
const FIXED_VALUES = ["table", "number", "string", "boolean", "nil", "function"];

export interface TestVersion {
	readonly code: string;
	readonly players?: number;
	readonly visits?: number;
	/** The line at which it threw, or at which a player could not act. No expectation was found wanting. */
	readonly stuckAt?: number;
}

/** What a function that is only a `return` gives. */
function resultOf(condition: Expression): Expression {
	const body = resolveAlias(condition);
	const [only] = body.kind === "function" && body.body.statements.size() === 1 ? body.body.statements : [];
	return only?.kind === "return" && only.values.size() === 1 ? only.values[0] : condition;
}

/** A condition's parts, of which more ask more: the `a` and `b` of "expect a and b", or of "never a or b". */
function claimsOf({ kind, condition, receiver }: Expectation, options: MeaningOptions): string[] {
	const split = (given: Expression): string[] => {
		const node = unwrap(given);
		return node.kind === "binary" && node.operator === (kind === "never" ? "or" : "and")
			? [...split(node.left), ...split(node.right)]
			: [`${kind} ${receiver && meaningOf(receiver)} ${meaningOf(node, options)}`];
	};
	return condition === undefined ? [] : split(resultOf(condition));
}

function secondsOf({ kind, seconds }: Expectation): number | undefined {
	const given = seconds && resolveAlias(seconds);
	return given === undefined ? DEFAULT_SECONDS[kind] : given.kind === "number" ? given.value : undefined;
}

function hasEasierTiming(earlier: Expectation, later: Expectation): boolean {
	const [before, now] = [secondsOf(earlier), secondsOf(later)];
	if (before !== undefined && now !== undefined) return earlier.kind === "never" ? now < before : now > before;
	return (earlier.seconds && meaningOf(earlier.seconds)) !== (later.seconds && meaningOf(later.seconds));
}

class Comparison {
	private readonly options: MeaningOptions;
	/** Each of the later version's expectations that asks at least what an earlier one did, with that one. */
	private readonly kept = new Map<Expectation, Expectation>();

	public constructor(
		private readonly earlier: TestCode,
		private readonly later: TestCode,
		private readonly stuckAt?: number,
	) {
		// A local whose line threw has to be found some other way, but it must still come from the game.
		const locals = ({ nodes }: TestCode) =>
			nodes.mapFiltered((node) => (node.kind === "declaration" ? node.locals[0] : undefined));
		const name = locals(earlier).find(({ line }) => line === stuckAt)?.name;
		const value = locals(later).find((other) => other.name === name)?.value;
		this.options = {
			opaque: value !== undefined && !FIXED_VALUES.includes(resolveAlias(value).kind) ? name : undefined,
		};
	}

	public ofExpectations(): string[] {
		const { earlier, later, kept, options } = this;
		const free = () => later.expectations.filter((other) => !kept.has(other));
		const successors = earlier.expectations.map((old) => {
			const claims = claimsOf(old, options);
			const same = free().find((other) => claims.every((claim) => claimsOf(other, options).includes(claim)));
			if (same !== undefined) kept.set(same, old);
			return { old, same };
		});
		const quote = (test: TestCode, { condition }: Expectation) =>
			shortened(condition === undefined ? "" : test.textOf(resultOf(condition)), QUOTE_BYTES);
		return successors.mapFiltered(({ old, same }) => {
			if (same !== undefined) return hasEasierTiming(old, same) ? `"${old.name}" was given easier timing.` : undefined;
			const changed = free().find((other) => other.name === old.name);
			if (changed === undefined) return `"${old.name}" was dropped.`;
			const [before, now] = [quote(earlier, old), quote(later, changed)];
			return `"${old.name}" ${before === now ? "now works from other values" : `was changed from ${before} to ${now}`}.`;
		});
	}

	/** Call it after `ofExpectations`. The old steps and expectations must all be there, in their order. */
	public ofSteps(): string[] {
		const { earlier, later, stuckAt } = this;
		const [before, now] = [this.sequenceOf(earlier), this.sequenceOf(later)];
		const [gone, added] = [new Array<Statement>(), new Array<Statement>()];
		for (const { statement, key } of before) {
			const isSuccessor = (other: (typeof now)[number]) =>
				statement.line === stuckAt ? this.mayReplace(statement, other.statement) : other.key === key;
			const exact = now.findIndex((other) => other.key === key);
			const index =
				exact >= 0
					? exact
					: now.findIndex((other) => !before.some((old) => old.key === other.key) && isSuccessor(other));
			if (index < 0) gone.push(statement);
			for (const _ of $range(1, index)) added.push(now.shift()!.statement);
			if (index >= 0) now.shift();
		}
		for (const { statement } of now) added.push(statement);
		// A player who was stuck may need to do something else first. A remote would get round what stopped them.
		const isHarmless = (statement: Statement) =>
			later.expectationIn(statement) !== undefined ||
			(stuckAt !== undefined && (later.actIn(statement)?.name ?? "fire") !== "fire");
		const quote = ({ source }: TestCode, { line }: Statement) =>
			shortened(trim(splitLines(source)[line - 1]), QUOTE_BYTES);
		const sentences = [
			...gone.map((statement) => `Taken out, changed or moved: ${quote(earlier, statement)}`),
			...added.filter((statement) => !isHarmless(statement)).map((statement) => `Added: ${quote(later, statement)}`),
		];
		return sentences.filter((sentence, index) => sentences.indexOf(sentence) === index);
	}

	/** The statement that could not run may be corrected, but an act must stay the same act. */
	private mayReplace(old: Statement, other: Statement): boolean {
		return old.kind === other.kind && this.earlier.actIn(old)?.name === this.later.actIn(other)?.name;
	}

	private sequenceOf(test: TestCode): { readonly statement: Statement; readonly key: string }[] {
		const matched = [...this.kept];
		return test.statements.mapFiltered((statement) => {
			const expectation = test.expectationIn(statement);
			if (expectation === undefined)
				return { statement, key: meaningOf(statement, { ...this.options, isShallow: true }) };
			const pair = matched.findIndex((both) => both.includes(expectation));
			return pair < 0 ? undefined : { statement, key: `expectation ${pair}` };
		});
	}
}

/** A sentence for each way in which `later` may ask less, up to a few. */
export function findWeakenings(earlier: TestVersion, later: TestVersion): string[] {
	const comparison = new Comparison(new TestCode(earlier.code), new TestCode(later.code), earlier.stuckAt);
	const fewer = (["players", "visits"] as const)
		.filter((count) => (later[count] ?? 1) < (earlier[count] ?? 1))
		.map((count) => `It has fewer ${count}.`);
	const all = [...comparison.ofExpectations(), ...fewer, ...comparison.ofSteps()];
	const listed = all.filter((_, index) => index < SENTENCES_LISTED);
	return all.size() > listed.size() ? [...listed, `And ${all.size() - listed.size()} more.`] : listed;
}
