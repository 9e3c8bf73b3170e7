// Walks a function as it would run after one outcome of a load, and notes what it leaves behind. Comparing two such
// walks shows whether anything can later tell a failed load from a new player.
import type { Block, Expression, Local, Node, NodeOf, Statement } from "../../luau/ast";
import { visit } from "../../luau/visit";
import type { Analysis, Call } from "../analysis";
import { isClass } from "../api/declared";
import { positionIn } from "../flow";
import { nameOfCall } from "../routes";
import { isGlobal, stringOf, unwrap, type Tree } from "../tree";

/** "nil", "false", "true", a string in quotes, or "value" for anything else that is true. Undefined if not known. */
export type Known = string | undefined;
/** A function's results, in which an unknown one must keep its place. */
export type Results = readonly string[];
export type Name = Local | string;

/** They change nothing that a save could ask about. A kicked player is saved like any other who leaves. */
const IDLE_CALLS = new Set(
	"print warn wait Kick tostring tonumber type typeof format pairs ipairs clone max min floor time FindFirstChild WaitForChild GetAttribute new".split(
		" ",
	),
);
const MAX_RESULTS = 3;
const UNKNOWN = "?";
const TELLS = new Set(["FireClient", "FireAllClients"]);

function isTrue(known: Known): boolean | undefined {
	return known === undefined ? undefined : known !== "nil" && known !== "false";
}

function variableOf(node: Node): Name | undefined {
	return node.kind === "local" ? node.declaration : node.kind === "global" ? node.name : undefined;
}

/** The names that a script gives the object in a local, or finds it by. */
function namesOfObject(holder: Local, tree: Tree): string[] {
	const { value } = holder;
	const given =
		value?.kind === "call" || value?.kind === "methodCall"
			? value.args.mapFiltered(stringOf)
			: value?.kind === "member"
				? [value.name]
				: [];
	const assigned = tree.usesOf(holder).mapFiltered((use) => {
		const access = tree.accessOn(use);
		return access?.kind === "member" && access.name === "Name" ? stringOf(tree.assignedValue(access)) : undefined;
	});
	return [...given.filter((name) => !isClass(name)), ...assigned];
}

/** The names along `a.b[c].d`. Having an object is another thing than its `Value`, so that goes by "Loaded.Value". */
export function namesAlong(target: Expression, tree: Tree): Name[] {
	const node = unwrap(target);
	if (node.kind === "member") {
		const outer = namesAlong(node.object, tree);
		if (node.name === "Value") return outer.map((name) => (typeIs(name, "string") ? `${name}.Value` : name));
		return node.name === "Parent" ? outer : [...outer, node.name];
	}
	if (node.kind === "index" || node.kind === "methodCall") {
		const key = stringOf(node.kind === "index" ? node.key : node.args[0]);
		return [...namesAlong(node.object, tree), ...(key === undefined ? [] : [key])];
	}
	if (node.kind !== "local") return node.kind === "global" ? [node.name] : [];
	return node.declaration.role === "parameter" ? [] : [node.declaration, ...namesOfObject(node.declaration, tree)];
}

/** How a walk over some statements ended. */
type Exit = "falls" | "breaks" | "continues" | "returns" | "throws" | "loops";

export class OutcomeTrace {
	/** For each name, the kinds of value that it has been given. `lasting` has those that outlive the function. */
	public readonly marks = new Map<Name, Set<string>>();
	public readonly lasting = new Set<Name>();
	/** What was done that cannot be followed, such as a call of an unknown function. */
	public readonly unknowns = new Set<string>();
	/** What the last function that was walked gave. Undefined if it threw, and "loops" if it never ends. */
	public results: Results | "loops" | undefined;
	private readonly variables = new Map<Name, Known>();
	private analysis!: Analysis;
	private subject?: { readonly calls: ReadonlySet<Node>; readonly results: Results };

	public copy(): OutcomeTrace {
		const copy = new OutcomeTrace();
		for (const [name, kinds] of this.marks) copy.marks.set(name, table.clone(kinds));
		for (const name of this.lasting) copy.lasting.add(name);
		for (const text of this.unknowns) copy.unknowns.add(text);
		for (const [name, known] of this.variables) copy.variables.set(name, known);
		copy.results = this.results;
		return copy;
	}

	/** Walks the function around a call, which has just given `results`. Any later `calls` try the same again, and give the same. */
	public walkAround(calls: readonly Call[], analysis: Analysis): void {
		const { tree } = analysis;
		const [{ results }, [call]] = [this, calls];
		if (results === "loops") return;
		this.analysis = analysis;
		const body = tree.functionAround(call)?.body ?? tree.chunk;
		this.noteEarlier(call, body);
		if (results === undefined) return;
		[this.subject, this.results] = [{ calls: new Set(calls), results }, []];
		let [inner, exit, isFirst]: [Node, Exit, boolean] = [call, "falls", true];
		while (inner !== body && (exit === "falls" || exit === "breaks" || exit === "continues")) {
			const outer: Node = tree.parentOf(inner)!;
			if (outer.kind === "block" && exit === "falls") {
				exit = this.walk(outer, positionIn(outer, inner, tree)! + (isFirst ? 0 : 1));
				isFirst = false;
			} else if (inner.kind === "block" && outer.kind !== "if" && outer.kind !== "do")
				exit = exit !== "breaks" && this.goesRound(outer) ? "loops" : "falls";
			inner = outer;
		}
		if (exit === "loops" || exit === "throws") this.results = exit === "loops" ? exit : undefined;
	}

	/** What the function has set up before the call is there whatever the outcome. */
	private noteEarlier(call: Call, body: Block): void {
		const { tree } = this.analysis;
		const earlier = new OutcomeTrace();
		earlier.analysis = this.analysis;
		for (let block: Node | undefined = call; block !== body;) {
			const outer = tree.enclosing(block, ({ kind }) => kind === "block") as Block;
			for (const index of $range(0, positionIn(outer, block, tree)! - 1)) earlier.step(outer.statements[index]);
			block = outer;
		}
		for (const [name, kinds] of earlier.marks)
			for (const kind of kinds) this.mark(name, kind, earlier.lasting.has(name));
	}

	private goesRound(loop: Node): boolean {
		if (loop.kind !== "while" && loop.kind !== "repeat") return false;
		return isTrue(this.valueOf(loop.condition)) === (loop.kind === "while");
	}

	private walk({ statements }: Block, from = 0): Exit {
		for (const index of $range(from, statements.size() - 1)) {
			this.analysis.place.pace();
			const exit = this.step(statements[index]);
			if (exit !== "falls") return exit;
		}
		return "falls";
	}

	private step(statement: Statement): Exit {
		if (statement.kind === "break" || statement.kind === "continue") return `${statement.kind}s`;
		if (statement.kind === "if") return this.branch(statement);
		if (statement.kind === "return") {
			const values = this.valuesOf(statement.values, MAX_RESULTS);
			this.results = new Array<string>(MAX_RESULTS, UNKNOWN).map((_, index) => values[index] ?? UNKNOWN);
			return "returns";
		}
		if (statement.kind === "declaration") {
			const values = this.valuesOf(statement.values, statement.locals.size());
			statement.locals.forEach((each, index) => this.setVariable(each, values[index]));
		} else if (statement.kind === "assignment") {
			const values = this.valuesOf(statement.values, statement.targets.size());
			statement.targets.forEach((target, index) => this.assign(target, values[index], statement.values[index]));
		} else if (statement.kind === "callStatement") {
			if (statement.call.kind === "call" && isGlobal(statement.call.callee, "error")) return "throws";
			if (
				nameOfCall(statement.call) === "assert" &&
				isTrue(this.valueOf(statement.call.args[0] ?? statement.call)) === false
			)
				return "throws";
			this.valueOf(statement.call);
		} else if (statement.kind === "do") return this.walk(statement.body);
		else if ("body" in statement) {
			this.perhaps(statement.body);
			if (this.goesRound(statement)) return "loops";
		}
		return "falls";
	}

	private branch({ clauses, otherwise }: NodeOf<"if">): Exit {
		let isCertain = true;
		for (const { condition, body } of clauses) {
			const holds = isTrue(this.valueOf(condition));
			if (holds === true && isCertain) return this.walk(body);
			if (holds === undefined) this.noteUnknown(condition, [condition]);
			if (holds !== false) this.perhaps(body);
			if (holds === true) return "falls";
			isCertain &&= holds === false;
		}
		if (otherwise !== undefined && isCertain) return this.walk(otherwise);
		if (otherwise !== undefined) this.perhaps(otherwise);
		return "falls";
	}

	/** A block that may or may not run. It leaves its marks, and whatever it assigns is no longer known. */
	private perhaps(block: Block): void {
		const [before, { results }] = [table.clone(this.variables), this];
		if (this.walk(block) === "returns") this.unknowns.add(`may return on line ${block.line}`);
		this.results = results;
		for (const [name, known] of [...this.variables]) if (before.get(name) !== known) this.variables.delete(name);
	}

	private mark(name: Name, kind: string, isLasting: boolean): void {
		this.marks.set(name, (this.marks.get(name) ?? new Set<string>()).add(kind));
		if (isLasting) this.lasting.add(name);
	}

	private setVariable(variable: Name, known: Known): void {
		this.variables.set(variable, known);
		this.mark(variable, known ?? "value", false);
	}

	private assign(target: Expression, known: Known, value: Expression | undefined): void {
		const variable = variableOf(target);
		if (variable !== undefined) return this.setVariable(variable, known);
		const field = target.kind === "member" ? target.name : undefined;
		const isFlag = known !== undefined && known !== "value";
		if (field === "Name" && stringOf(value) !== undefined) return this.mark(stringOf(value)!, "named", true);
		// Filling in a number or a table that is there already tells nothing of whether it was loaded.
		if (target.kind === "index" && target.key.kind === "local" && target.key.declaration.role === "loop") return;
		if (field !== undefined && field !== "Parent" && !isFlag && (field === "Value" || this.isFromLoad(value))) return;
		for (const name of namesAlong(target, this.analysis.tree)) {
			if (known !== "nil" || this.marks.has(name))
				this.mark(name, field === "Parent" ? field : isFlag ? known : "value", true);
		}
	}

	private isFromLoad(value: Expression | undefined): boolean {
		let node = value && unwrap(value);
		while (node?.kind === "binary") node = unwrap(node.left);
		return node?.kind === "member" || node?.kind === "index" || node?.kind === "number";
	}

	/** `known` values of the variables in `inputs` set one outcome's note apart from another's. */
	private noteUnknown(at: Node, inputs: readonly Expression[]): void {
		const values: string[] = [];
		for (const input of inputs)
			visit(input, (node) => {
				const variable = variableOf(node);
				const known = variable === undefined ? undefined : this.variables.get(variable);
				if (known === "true" || known === "false" || known?.sub(1, 1) === '"') values.push(known);
				return node.kind !== "function";
			});
		if (at.kind === "call" || at.kind === "methodCall") this.unknowns.add(`${nameOfCall(at)} ${values.join(" ")}`);
		else if (!values.isEmpty()) this.unknowns.add(`${at.line} ${values.join(" ")}`);
	}

	private valuesOf(expressions: readonly Expression[], count: number): Known[] {
		const values = new Array<Known>(count);
		for (const index of $range(0, count - 1)) {
			const last = math.min(index, expressions.size() - 1);
			const node = expressions[last] as Expression | undefined;
			if (index === last) values[index] = this.valueOf(node!);
			else if (node !== undefined && this.subject?.calls.has(node) === true)
				values[index] = this.resultAt(index - last);
			else values[index] = node?.kind === "call" || node?.kind === "methodCall" ? undefined : "nil";
		}
		return values;
	}

	private resultAt(index: number): Known {
		const result = this.subject!.results[index] ?? "nil";
		return result === UNKNOWN ? undefined : result;
	}

	private valueOf(given: Expression): Known {
		const node = unwrap(given);
		if (this.subject?.calls.has(node) === true) return this.resultAt(0);
		const variable = variableOf(node);
		if (variable !== undefined) return this.variables.get(variable);
		if (node.kind === "nil" || node.kind === "boolean") return node.kind === "nil" ? "nil" : tostring(node.value);
		if (node.kind === "string") return `"${node.value}"`;
		if (node.kind === "call" || node.kind === "methodCall") return this.ofCall(node);
		if (node.kind === "unary") {
			const holds = isTrue(this.valueOf(node.operand));
			return node.operator !== "not" ? "value" : holds === undefined ? undefined : tostring(!holds);
		}
		if (node.kind === "binary") return this.ofBinary(node);
		if (node.kind === "ifExpression") {
			const holds = isTrue(this.valueOf(node.clauses[0].condition));
			if (holds === undefined || node.clauses.size() > 1) return undefined;
			return this.valueOf(holds ? node.clauses[0].value : node.otherwise);
		}
		for (const { key, value } of node.kind === "table" ? node.fields : []) {
			const [name, known] = [stringOf(key), this.valueOf(value)];
			if (name !== undefined && known !== undefined && known !== "value" && known !== "nil")
				this.mark(name, known, true);
		}
		return node.kind === "member" || node.kind === "index" || node.kind === "vararg" ? undefined : "value";
	}

	private ofBinary({ operator, left, right }: NodeOf<"binary">): Known {
		const first = this.valueOf(left);
		if (operator === "and" || operator === "or") {
			if (isTrue(first) === (operator === "or")) return first;
			const second = this.valueOf(right);
			if (first !== undefined) return second;
			return isTrue(second) === (operator === "or") ? (operator === "or" ? "value" : "false") : undefined;
		}
		if (operator !== "==" && operator !== "~=") return ["<", "<=", ">", ">="].includes(operator) ? undefined : "value";
		const second = this.valueOf(right);
		const isOpen = (a: Known, b: Known) => a === undefined || (a === "value" && isTrue(b) !== false);
		return isOpen(first, second) || isOpen(second, first)
			? undefined
			: tostring((first === second) === (operator === "=="));
	}

	private ofCall(call: Call): Known {
		const name = nameOfCall(call);
		const values = this.valuesOf(call.args, call.args.size());
		if (name === "type" || name === "typeof") return values[0] === "nil" ? '"nil"' : undefined;
		if (name === "SetAttribute" || name === "AddTag") {
			const [attribute, isFlag] = [stringOf(call.args[0]), values[1] === "true" || values[1] === "false"];
			if (attribute !== undefined && values[1] !== "nil") this.mark(attribute, isFlag ? values[1]! : "value", true);
			return undefined;
		}
		if (name === "Destroy" && call.kind === "methodCall")
			for (const each of namesAlong(call.object, this.analysis.tree)) this.mark(each, name, true);
		else if (!IDLE_CALLS.has(name) && !TELLS.has(name)) this.noteUnknown(call, call.args);
		return name === "clone" || name === "new" ? "value" : undefined;
	}
}
