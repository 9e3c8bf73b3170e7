/** A part of a reply that is not prose: a fence, or bare JSON. */
export interface Section {
	/** Once the section is over, returns the text that it has read but that belongs to what follows. */
	push(char: string): string | undefined;
	/** The reply ends inside the section. Returns whether it was complete all the same. */
	end(normally: boolean): boolean;
}
