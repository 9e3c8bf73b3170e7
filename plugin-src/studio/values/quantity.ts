/** A value broken into its numeric components, for arithmetic. */
export interface Quantity {
	readonly numbers: readonly number[];
	/** The components' names, where it has any. */
	readonly names: readonly string[];
}

const XYZ = ["X", "Y", "Z"];

/** Returns undefined for a type that is not numeric. A CFrame counts as its position. */
export function quantityOf(value: unknown): Quantity | undefined {
	if (typeIs(value, "number")) return { numbers: [value], names: [] };
	if (typeIs(value, "Vector3") || typeIs(value, "CFrame")) return { numbers: [value.X, value.Y, value.Z], names: XYZ };
	if (typeIs(value, "Vector2")) return { numbers: [value.X, value.Y], names: ["X", "Y"] };
	if (typeIs(value, "Color3")) return { numbers: [value.R, value.G, value.B], names: ["R", "G", "B"] };
	if (typeIs(value, "UDim")) return { numbers: [value.Scale, value.Offset], names: ["Scale", "Offset"] };
	if (typeIs(value, "NumberRange")) return { numbers: [value.Min, value.Max], names: ["Min", "Max"] };
	if (!typeIs(value, "UDim2")) return undefined;
	const numbers = [value.X.Scale, value.X.Offset, value.Y.Scale, value.Y.Offset];
	return { numbers, names: ["XScale", "XOffset", "YScale", "YOffset"] };
}

/** The JSON for a value of the same type as `old`, with these components. */
export function withNumbers(old: unknown, numbers: readonly number[]): number | readonly number[] {
	if (typeIs(old, "number")) return numbers[0];
	// A channel above 1 would be read as 0-255.
	if (typeIs(old, "Color3")) return numbers.map((channel) => math.clamp(channel, 0, 1));
	if (!typeIs(old, "CFrame")) return numbers;
	return [...old.GetComponents()].map((component, index) => numbers[index] ?? component);
}
