import type { Generic, Local, Node } from "./ast";

/** Appends the optional children that are present. */
function add(children: Node[], first?: Node, second?: Node): Node[] {
	if (first !== undefined) children.push(first);
	if (second !== undefined) children.push(second);
	return children;
}

function annotationsOf(locals: ReadonlyArray<Local>): Node[] {
	return locals.mapFiltered((declaration) => declaration.annotation);
}

function fallbacksOf(generics: ReadonlyArray<Generic>): Node[] {
	return generics.mapFiltered((generic) => generic.fallback);
}

const NONE: ReadonlyArray<Node> = [];

/** The nodes directly inside a node, in source order. A use of a local does not contain its declaration. */
export function childrenOf(node: Node): ReadonlyArray<Node> {
	switch (node.kind) {
		case "local":
		case "global":
		case "string":
		case "number":
		case "boolean":
		case "nil":
		case "vararg":
			return NONE;
		case "member":
			return [node.object];
		case "call":
			return [node.callee, ...node.args];
		case "methodCall":
			return [node.object, ...node.typeArguments, ...node.args];
		case "block":
			return node.statements;
		case "callStatement":
			return [node.call];
		case "declaration":
			return [...annotationsOf(node.locals), ...node.values];
		case "assignment":
			return [...node.targets, ...node.values];
		case "binary":
			return [node.left, node.right];
		case "index":
			return [node.object, node.key];
		case "unary":
		case "group":
		case "typeofType":
			return [node.operand];
		case "if":
			return add(
				node.clauses.reduce((children: Node[], clause) => add(children, clause.condition, clause.body), []),
				node.otherwise,
			);
		case "ifExpression":
			return add(
				node.clauses.reduce((children: Node[], clause) => add(children, clause.condition, clause.value), []),
				node.otherwise,
			);
		case "return":
			return node.values;
		case "table":
		case "tableType": {
			const children: Node[] = [];
			for (const field of node.fields) add(children, field.key, field.value);
			return children;
		}
		case "function":
			return add(add(annotationsOf(node.parameters), node.varargType, node.returnType), node.body);
		case "localFunction":
		case "typeFunction":
			return [node.value];
		case "functionStatement":
		case "compoundAssignment":
			return [node.target, node.value];
		case "interpolation":
			return node.expressions;
		case "cast":
			return [node.operand, node.annotation];
		case "instantiation":
			return [node.operand, ...node.typeArguments];
		case "do":
			return [node.body];
		case "while":
			return [node.condition, node.body];
		case "repeat":
			return [node.body, node.condition];
		case "numericFor":
			return add([...annotationsOf([node.variable]), node.from, node.to], node.step, node.body);
		case "genericFor":
			return [...annotationsOf(node.variables), ...node.values, node.body];
		case "typeAlias":
			return add(fallbacksOf(node.generics), node.value);
		case "namedType":
			return node.typeArguments;
		case "functionType":
			return [node.parameters, node.returnType];
		case "unionType":
		case "intersectionType":
			return node.types;
		case "typeList":
			return add([...node.types], node.tail);
		case "variadicPack":
			return [node.element];
		case "break":
		case "continue":
		case "literalType":
		case "genericPack":
			return NONE;
	}
}

/** `ancestors` runs from the root to the parent, and is reused: copy it to keep it. */
type Callback<Result> = (node: Node, ancestors: ReadonlyArray<Node>) => Result;

/**
 * Calls `enter` for `root` and every node in it, in source order, and `leave` once a node's children are done. When
 * `enter` returns false, the children are skipped. It does not recurse, as a long `a + b + …` is a very deep tree.
 */
export function visit(root: Node, enter: Callback<boolean | void>, leave?: Callback<void>): void {
	const ancestors: Node[] = [];
	const outerSiblings: ReadonlyArray<Node>[] = [];
	const outerIndices: number[] = [];
	let siblings: ReadonlyArray<Node> = [root];
	let index = 0;
	while (index < siblings.size() || !ancestors.isEmpty()) {
		if (index === siblings.size()) {
			const parent = ancestors.pop()!;
			siblings = outerSiblings.pop()!;
			index = outerIndices.pop()!;
			leave?.(parent, ancestors);
			continue;
		}
		const node = siblings[index];
		index++;
		const children = enter(node, ancestors) === false ? NONE : childrenOf(node);
		if (children.isEmpty()) {
			leave?.(node, ancestors);
			continue;
		}
		ancestors.push(node);
		outerSiblings.push(siblings);
		outerIndices.push(index);
		siblings = children;
		index = 0;
	}
}
