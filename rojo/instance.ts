/** An instance to be written to a Roblox XML file. */
export interface PackedInstance {
	className: string;
	name: string;
	/** Each property but `Name`, as its whole XML element. */
	properties: Map<string, string>;
	children: PackedInstance[];
	/** The id by which other instances from the same model file refer to this one. */
	referent?: string;
}

export function createInstance(className: string, name: string): PackedInstance {
	return { className, name, properties: new Map(), children: [] };
}
