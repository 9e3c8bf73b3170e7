import type { Expression, Local, NodeOf } from "../luau/ast";
import { resolveRequirePath, type Hierarchy } from "../studio/place/require-path";
import type { AnyScript } from "../studio/place/script-text";
import { PLACE_SERVICES, placeServices } from "../studio/place/services";
import { apiOf, hasMember, isServiceName } from "./api";
import { LIBRARIES } from "./environment";
import { classOf, instanceOf, isInstance, type InferredValue } from "./inferred-value";
import type { PlaceView } from "./place-view";
import { parentAtRunTime } from "./placement";
import { unwrap, isGlobal, resolveAlias, stringOf, treeOf, type Tree } from "./tree";

/** Longer chains of names are not followed, so that the stack cannot overflow. */
const MAX_DEPTH = 150;
const UNKNOWN_INSTANCE: InferredValue = { kind: "object" };

const found = (instance: Instance | undefined): InferredValue =>
	instance ? { kind: "instance", instance } : UNKNOWN_INSTANCE;

/** Static analysis of one script against the place. It infers an expression's value only where that is certain. */
export class Analysis {
	private readonly cache = new Map<Expression, InferredValue | false>();
	private readonly ownGlobals = new Set<string>();
	private readonly players = new Set<Local>();
	private readonly services = new Map(
		placeServices().map((service) => [service.ClassName as string, service] as const),
	);
	private depth = 0;

	public constructor(
		public readonly target: AnyScript,
		public readonly tree: Tree,
		public readonly place: PlaceView,
		private readonly parentOf: Hierarchy["parentOf"] = (instance) => parentAtRunTime(instance, place),
	) {
		for (const node of tree.all("global")) if (tree.isAssigned(node)) this.ownGlobals.add(node.name);
		for (const call of tree.all("methodCall")) this.notePlayerParameter(call);
	}

	/** Whether the script assigns to this global itself. */
	public defines(name: string): boolean {
		return this.ownGlobals.has(name);
	}

	public infer(expression: Expression): InferredValue | undefined {
		let inferred = this.cache.get(expression);
		if (inferred === undefined && this.depth < MAX_DEPTH) {
			this.place.pace();
			this.depth++;
			inferred = this.inferUncached(unwrap(expression)) ?? false;
			this.depth--;
			this.cache.set(expression, inferred);
		}
		return inferred === false ? undefined : inferred;
	}

	/** Whether the expression is the given member of a built-in library, such as `Instance.new`. */
	public isLibraryMember(expression: Expression, library: string, name: string): boolean {
		const node = resolveAlias(expression);
		if (node.kind !== "member" || node.name !== name) return false;
		const owner = this.infer(node.object);
		return owner?.kind === "library" && owner.name === library;
	}

	/** Whether this calls Luau's own `require`, with an argument. */
	public isRequire({ callee, args }: NodeOf<"call">): boolean {
		return isGlobal(callee, "require") && !args.isEmpty() && !this.defines("require");
	}

	/** The instance that the argument of a `require` names, as an instance or as a string path, if that is certain. */
	public requireTarget(argument: Expression): Instance | undefined {
		const path = stringOf(argument);
		if (path === undefined) return instanceOf(this.infer(argument));
		return resolveRequirePath(this.target, path, {
			parentOf: this.parentOf,
			childOf: (parent, name) => {
				const children = this.place.childrenByName(parent).get(name);
				return children?.size() === 1 ? children[0] : undefined;
			},
		});
	}

	private notePlayerParameter({ name, object, args }: NodeOf<"methodCall">): void {
		if (name !== "Connect" || object.kind !== "member" || args[0]?.kind !== "function") return;
		const parameter: Local | undefined = args[0].parameters[0];
		if (parameter === undefined || (object.name !== "PlayerAdded" && object.name !== "PlayerRemoving")) return;
		if (classOf(this.infer(object.object)) === "Players") this.players.add(parameter);
	}

	private inferUncached(node: Expression): InferredValue | undefined {
		if (node.kind === "local") {
			const { declaration } = node;
			if (declaration.reassigned) return undefined;
			if (this.players.has(declaration)) return { kind: "object", className: "Player" };
			return declaration.value && this.infer(declaration.value);
		}
		if (node.kind === "global") return this.ofGlobal(node.name);
		if (node.kind === "member") return this.ofField(this.infer(node.object), node.name);
		if (node.kind === "methodCall") return this.ofMethodCall(node);
		if (node.kind === "call") return this.ofCall(node);
		if (node.kind !== "index") return undefined;
		const key = stringOf(node.key);
		return key === undefined ? undefined : this.ofField(this.infer(node.object), key);
	}

	private ofGlobal(name: string): InferredValue | undefined {
		if (this.defines(name)) return undefined;
		if (name === "game" || name === "Game") return found(game);
		if (name === "workspace" || name === "Workspace") return this.service("Workspace");
		if (name === "script") return found(this.target);
		return LIBRARIES[name] === undefined ? undefined : { kind: "library", name };
	}

	private ofField(owner: InferredValue | undefined, name: string): InferredValue | undefined {
		if (owner?.kind === "library") return owner.name === "Enum" ? { kind: "enum", name } : undefined;
		if (owner === undefined || !isInstance(owner)) return undefined;
		const instance = instanceOf(owner);
		if (name === "Parent") return found(instance && this.parentOf(instance));
		if (instance === game && (PLACE_SERVICES.includes(name) || isServiceName(name))) return this.service(name);
		const className = classOf(owner);
		if (className === undefined) return undefined;
		if (className === "Players" && name === "LocalPlayer") return { kind: "object", className: "Player" };
		const member = apiOf(className)?.get(name);
		if (member !== undefined) return member.kind === "event" ? { kind: "signal" } : undefined;
		if (instance !== undefined && hasMember(instance, name)) return undefined;
		return this.child(owner, name);
	}

	private ofMethodCall({ object, name, args }: NodeOf<"methodCall">): InferredValue | undefined {
		const owner = this.infer(object);
		const argument = stringOf(args[0]);
		if (name === "WaitForChild" || (name === "FindFirstChild" && args.size() === 1)) {
			return (owner && argument !== undefined ? this.child(owner, argument) : undefined) ?? UNKNOWN_INSTANCE;
		}
		if (name === "FindFirstChildOfClass" && argument !== undefined) return { kind: "object", className: argument };
		if (name === "Clone" && isInstance(owner)) return { kind: "object", className: classOf(owner) };
		const isServiceCall = name === "GetService" && instanceOf(owner) === game && argument !== undefined;
		return isServiceCall ? this.service(argument) : undefined;
	}

	private ofCall(call: NodeOf<"call">): InferredValue | undefined {
		const { callee, args } = call;
		if (this.isLibraryMember(callee, "Instance", "new")) return { kind: "object", className: stringOf(args[0]) };
		const module = this.isRequire(call) ? this.requireTarget(args[0]) : undefined;
		return module?.IsA("ModuleScript") ? { kind: "exports", module } : undefined;
	}

	private service(className: string): InferredValue {
		const instance = this.services.get(className);
		return instance === undefined ? { kind: "object", className } : found(instance);
	}

	private child(owner: InferredValue, name: string): InferredValue | undefined {
		const className = classOf(owner);
		if (className === "Player" && name === "PlayerGui") return { kind: "object", className: name };
		const parent = className === "PlayerGui" ? this.services.get("StarterGui") : instanceOf(owner);
		if (parent === game) return this.services.has(name) ? this.service(name) : undefined;
		const children = parent && this.place.childrenByName(parent).get(name);
		if (children === undefined) return undefined;
		// If several children share the name, the engine may return any of them.
		return children.size() === 1 ? found(children[0]) : UNKNOWN_INSTANCE;
	}
}

/** Returns undefined if the script does not parse. */
export function analyse(target: AnyScript, place: PlaceView): Analysis | undefined {
	const tree = treeOf(place.textOf(target), place.pace);
	return tree && new Analysis(target, tree, place);
}
