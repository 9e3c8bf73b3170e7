import type { Local } from "../ast";

interface Binding {
	readonly declaration: Local;
	readonly functionDepth: number;
	readonly shadowed?: Binding;
}

/** The parser's state for the function that it is inside. */
export interface Frame {
	readonly depth: number;
	readonly isVararg: boolean;
	/** Locals of functions nested less deeply than this cannot be used. A type function cannot see outer locals. */
	readonly visibleDepth: number;
	loopDepth: number;
}

/** The locals in scope at the parser's position. */
export class Scopes {
	frame: Frame = { depth: 0, isVararg: true, visibleDepth: 0, loopDepth: 0 };
	private readonly visible = new Map<string, Binding>();
	private readonly declared: Binding[] = [];

	/** Opens a scope. Hand the result to `close`. */
	open(): number {
		return this.declared.size();
	}

	close(mark: number): void {
		while (this.declared.size() > mark) {
			const { declaration, shadowed } = this.declared.pop()!;
			if (shadowed === undefined) this.visible.delete(declaration.name);
			else this.visible.set(declaration.name, shadowed);
		}
	}

	declare(declaration: Local): void {
		const binding = { declaration, functionDepth: this.frame.depth, shadowed: this.visible.get(declaration.name) };
		this.visible.set(declaration.name, binding);
		this.declared.push(binding);
	}

	find(name: string): Binding | undefined {
		return this.visible.get(name);
	}
}
