import { HttpService } from "@rbxts/services";
import { attempt } from "../../std/result";
import { decodeJson, encodeJson, newGuid } from "../host/json";
import { fromBase64, toBase64 } from "../host/storage";
import { insist, type Probe, type ProbeContext } from "./probe";

export const AWKWARD_TEXT = 'é ✓ 👋 "quoted" \\ / <b>\n\t\x01';

/** The size of the largest saved chat, in Base64. */
const LARGEST_SETTING_BYTES = 540_000;

export const json: Probe = {
	name: "JSON",
	run: () => {
		const sample = [AWKWARD_TEXT, 0.1, 2 ** 53, false];
		const back = HttpService.JSONDecode(encodeJson(sample)) as unknown[];
		sample.forEach((value, index) => insist(back[index] === value, `Sample ${index + 1} came back as ${back[index]}.`));
		const [escaped] = HttpService.JSONDecode('["\\ud83d\\udc4b"]') as string[];
		insist(escaped === "👋", "A surrogate pair was misread.");
		insist(decodeJson(encodeJson(["\xFF"])) !== undefined, "Repaired UTF-8 was refused.");
		const badBytes = attempt(() => HttpService.JSONEncode(["\xFF"])).ok ? "passes" : "throws";
		return `Text and numbers survive. {} is ${encodeJson({})}, and invalid UTF-8 ${badBytes}.`;
	},
};

export const base64: Probe = {
	name: "Base64",
	run: () => {
		const encoded = toBase64("é?>~");
		insist(encoded === "w6k/Pn4=", `Encoding gave ${encoded}, so chats may not be saved.`);
		const long = AWKWARD_TEXT.rep(20);
		insist(fromBase64(toBase64(long) ?? "") === long, "Decoding gave other text.");
		return "Text survives.";
	},
};

function keepSetting({ storage, afterwards }: ProbeContext, key: string, value: string): string {
	afterwards(() => storage.write(key, undefined));
	const startedAt = os.clock();
	insist(storage.write(key, value), `${value.size()} bytes could not be written and read back.`);
	const milliseconds = math.round((os.clock() - startedAt) * 1000);
	task.wait();
	insist(storage.read(key) === value, "The value was gone a frame later.");
	insist(storage.write(key, undefined), "The value could not be removed.");
	return `${value.size()} bytes were kept, in ${milliseconds} ms.`;
}

export const smallSetting: Probe = {
	name: "Settings",
	run: (context) => keepSetting(context, "SelfCheck", `${newGuid()}+/=`),
};

export const largeSetting: Probe = {
	name: "Large settings",
	run: (context) => keepSetting(context, "SelfCheckLarge", "Ab+/".rep(LARGEST_SETTING_BYTES / 4)),
};
