import type { Expression, Local, NodeOf } from "../luau/ast";
import { resolveRequirePath, type Hierarchy } from "../studio/place/require-path";
import type { AnyScript } from "../studio/place/script-text";
import { PLACE_SERVICES, placeServices } from "../studio/place/services";
import { apiOf, hasMember, isServiceName } from "./api";
import { LIBRARIES } from "./environment";
import { classOf, instanceOf, isInstance, type Meaning } from "./meaning";
import type { PlaceView } from "./place-view";
import { parentAtRunTime } from "./placement";
import { bare, isGlobal, origin, stringOf, treeOf, type Tree } from "./tree";

/** Longer chains of names are not followed, so that the stack cannot overflow. */
const DEEPEST = 150;
const SOME_OBJECT: Meaning = { kind: "object" };

const found = (instance: Instance | undefined): Meaning => (instance ? { kind: "instance", instance } : SOME_OBJECT);

/** Static analysis of one script against the place. It infers an expression's value only where that is certain. */
export class Analysis {
	private readonly meanings = new Map<Expression, Meaning | false>();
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

	public meaningOf(expression: Expression): Meaning | undefined {
		let meaning = this.meanings.get(expression);
		if (meaning === undefined && this.depth < DEEPEST) {
			this.place.pace();
			this.depth++;
			meaning = this.derive(bare(expression)) ?? false;
			this.depth--;
			this.meanings.set(expression, meaning);
		}
		return meaning === false ? undefined : meaning;
	}

	/** Whether the expression is the given member of a built-in library, such as `Instance.new`. */
	public isLibraryMember(expression: Expression, library: string, name: string): boolean {
		const node = origin(expression);
		if (node.kind !== "member" || node.name !== name) return false;
		const owner = this.meaningOf(node.object);
		return owner?.kind === "library" && owner.name === library;
	}

	/** Whether this calls Luau's own `require`, with an argument. */
	public isRequire({ callee, args }: NodeOf<"call">): boolean {
		return isGlobal(callee, "require") && !args.isEmpty() && !this.defines("require");
	}

	/** The instance that the argument of a `require` names, as an instance or as a string path, if that is certain. */
	public requireTarget(argument: Expression): Instance | undefined {
		const path = stringOf(argument);
		if (path === undefined) return instanceOf(this.meaningOf(argument));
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
		if (classOf(this.meaningOf(object.object)) === "Players") this.players.add(parameter);
	}

	private derive(node: Expression): Meaning | undefined {
		if (node.kind === "local") {
			const { declaration } = node;
			if (declaration.reassigned) return undefined;
			if (this.players.has(declaration)) return { kind: "object", className: "Player" };
			return declaration.value && this.meaningOf(declaration.value);
		}
		if (node.kind === "global") return this.ofGlobal(node.name);
		if (node.kind === "member") return this.ofField(this.meaningOf(node.object), node.name);
		if (node.kind === "methodCall") return this.ofMethodCall(node);
		if (node.kind === "call") return this.ofCall(node);
		if (node.kind !== "index") return undefined;
		const key = stringOf(node.key);
		return key === undefined ? undefined : this.ofField(this.meaningOf(node.object), key);
	}

	private ofGlobal(name: string): Meaning | undefined {
		if (this.defines(name)) return undefined;
		if (name === "game" || name === "Game") return found(game);
		if (name === "workspace" || name === "Workspace") return this.service("Workspace");
		if (name === "script") return found(this.target);
		return LIBRARIES[name] === undefined ? undefined : { kind: "library", name };
	}

	private ofField(owner: Meaning | undefined, name: string): Meaning | undefined {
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

	private ofMethodCall({ object, name, args }: NodeOf<"methodCall">): Meaning | undefined {
		const owner = this.meaningOf(object);
		const argument = stringOf(args[0]);
		if (name === "WaitForChild" || (name === "FindFirstChild" && args.size() === 1)) {
			return (owner && argument !== undefined ? this.child(owner, argument) : undefined) ?? SOME_OBJECT;
		}
		if (name === "FindFirstChildOfClass" && argument !== undefined) return { kind: "object", className: argument };
		if (name === "Clone" && isInstance(owner)) return { kind: "object", className: classOf(owner) };
		const isServiceCall = name === "GetService" && instanceOf(owner) === game && argument !== undefined;
		return isServiceCall ? this.service(argument) : undefined;
	}

	private ofCall(call: NodeOf<"call">): Meaning | undefined {
		const { callee, args } = call;
		if (this.isLibraryMember(callee, "Instance", "new")) return { kind: "object", className: stringOf(args[0]) };
		const module = this.isRequire(call) ? this.requireTarget(args[0]) : undefined;
		return module?.IsA("ModuleScript") ? { kind: "exports", module } : undefined;
	}

	private service(className: string): Meaning {
		const instance = this.services.get(className);
		return instance === undefined ? { kind: "object", className } : found(instance);
	}

	private child(owner: Meaning, name: string): Meaning | undefined {
		const className = classOf(owner);
		if (className === "Player" && name === "PlayerGui") return { kind: "object", className: name };
		const parent = className === "PlayerGui" ? this.services.get("StarterGui") : instanceOf(owner);
		if (parent === game) return this.services.has(name) ? this.service(name) : undefined;
		const children = parent && this.place.childrenByName(parent).get(name);
		if (children === undefined) return undefined;
		// If several children share the name, the engine may return any of them.
		return children.size() === 1 ? found(children[0]) : SOME_OBJECT;
	}
}

/** Returns undefined if the script does not parse. */
export function analyse(target: AnyScript, place: PlaceView): Analysis | undefined {
	const tree = treeOf(place.textOf(target), place.pace);
	return tree && new Analysis(target, tree, place);
}
