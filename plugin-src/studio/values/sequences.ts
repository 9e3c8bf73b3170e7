import type { Json } from "../../protocol/declaration";
import type { Codec } from "./codec";
import { color3 } from "./colors";
import { asList, convertAll, field, fromFloats, shorten, toNumber } from "./json-shapes";

type Keypoint<T> = (time: number, value: T, envelope: number) => defined;

/** One value, a list of values spread evenly, or a list of [time, value, envelope?] keypoints. */
function decodeKeypoints<T extends defined>(
	json: Json,
	decodeValue: (json: Json) => T | undefined,
	keypoint: Keypoint<T>,
): defined[] | undefined {
	const single = decodeValue(json);
	const values = single !== undefined ? [single, single] : convertAll(asList(json), decodeValue);
	if (values !== undefined) return values.map((value, index) => keypoint(index / (values.size() - 1), value, 0));
	return convertAll(asList(json), (item) => {
		const parts = asList(item);
		const time = toNumber(parts?.[0] ?? field(item, "time"));
		const value = decodeValue(parts?.[1] ?? field(item, "value") ?? field(item, "color") ?? []);
		const envelope = toNumber(parts?.[2] ?? field(item, "envelope") ?? 0);
		if (time === undefined || value === undefined || envelope === undefined) return undefined;
		return keypoint(time, value, envelope);
	});
}

export const numberSequence: Codec<NumberSequence> = {
	form: "a number, [start,end] or [[time,value],...] from time 0 to 1",
	decode: (json) => {
		const keypoints = decodeKeypoints(json, toNumber, (t, v, envelope) => new NumberSequenceKeypoint(t, v, envelope));
		return keypoints && new NumberSequence(keypoints as NumberSequenceKeypoint[]);
	},
	encode: (value) =>
		value.Keypoints.map(({ Time, Value, Envelope }) =>
			Envelope === 0 ? fromFloats(Time, Value) : fromFloats(Time, Value, Envelope),
		),
};

export const colorSequence: Codec<ColorSequence> = {
	form: '"#ff0000", ["#ff0000","#0000ff"] or [[time,"#ff0000"],...] from time 0 to 1',
	decode: (json) => {
		const keypoints = decodeKeypoints(json, color3.decode, (t, color) => new ColorSequenceKeypoint(t, color));
		return keypoints && new ColorSequence(keypoints as ColorSequenceKeypoint[]);
	},
	encode: (value) => value.Keypoints.map(({ Time, Value }) => [shorten(Time), color3.encode(Value)]),
};
