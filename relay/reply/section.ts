/** A part of a reply that is not prose: a fence, or bare JSON. */
export interface Section {
	/** Returns `undefined` while the section is open. When it ends, returns any text that it read past its end. */
	push(char: string): string | undefined;
	/** The reply ends inside the section. Returns whether it was complete all the same. */
	end(normally: boolean): boolean;
}
