import { HttpService } from "@rbxts/services";
import { attempt } from "../../std/result";
import { decodeJson, encodeJson, newGuid } from "../host/json";
import { fromBase64, toBase64 } from "../host/storage";
import { ensure, type Probe, type ProbeContext } from "./probe";

export const SPECIAL_CHARACTERS = 'é ✓ 👋 "quoted" \\ / <b>\n\t\x01';

/** The size of the largest saved chat, in Base64. */
const MAX_SETTING_BYTES = 540_000;

export const json: Probe = {
	name: "JSON",
	run: () => {
		const sample = [SPECIAL_CHARACTERS, 0.1, 2 ** 53, false];
		const back = HttpService.JSONDecode(encodeJson(sample)) as unknown[];
		sample.forEach((value, index) => ensure(back[index] === value, `Sample ${index + 1} came back as ${back[index]}.`));
		const [escaped] = HttpService.JSONDecode('["\\ud83d\\udc4b"]') as string[];
		ensure(escaped === "👋", "A surrogate pair was misread.");
		ensure(decodeJson(encodeJson(["\xFF"])) !== undefined, "Repaired UTF-8 was refused.");
		const badBytes = attempt(() => HttpService.JSONEncode(["\xFF"])).ok ? "passes" : "throws";
		return `Text and numbers survive. {} is ${encodeJson({})}, and invalid UTF-8 ${badBytes}.`;
	},
};

export const base64: Probe = {
	name: "Base64",
	run: () => {
		const encoded = toBase64("é?>~");
		ensure(encoded === "w6k/Pn4=", `Encoding gave ${encoded}, so chats may not be saved.`);
		const long = SPECIAL_CHARACTERS.rep(20);
		ensure(fromBase64(toBase64(long) ?? "") === long, "Decoding gave other text.");
		return "Text survives.";
	},
};

function keepSetting({ storage, addCleanup: afterwards }: ProbeContext, key: string, value: string): string {
	afterwards(() => storage.write(key, undefined));
	storage.read(key);
	ensure(!storage.isUnreadable(), "GetSetting gives nil for a key that was just written, so nothing is saved.");
	const startedAt = os.clock();
	ensure(storage.write(key, value), `${value.size()} bytes could not be written and read back.`);
	const milliseconds = math.round((os.clock() - startedAt) * 1000);
	task.wait();
	ensure(storage.read(key) === value, "The value was gone a frame later.");
	ensure(storage.write(key, undefined), "The value could not be removed.");
	return `${value.size()} bytes were kept, in ${milliseconds} ms.`;
}

export const smallSetting: Probe = {
	name: "Settings",
	run: (context) => keepSetting(context, "SelfCheck", `${newGuid()}+/=`),
};

export const largeSetting: Probe = {
	name: "Large settings",
	run: (context) => keepSetting(context, "SelfCheckLarge", "Ab+/".rep(MAX_SETTING_BYTES / 4)),
};
