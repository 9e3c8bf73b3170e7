import { PICTURES_WITHHELD } from "../../../plugin-src/protocol/pictures";
import type { Message } from "../../../plugin-src/protocol/wire";
import type { Studio } from "../../studio/driver/studio";
import { findRecording, type Recording } from "./recordings";

type Playable = Omit<Recording, "label" | "requests">;

const LABEL = "*A model-written recording, not a live reply.*";
const ADD_KEY =
	"To use a live model, put a key such as `GEMINI_API_KEY=your-key` in a file named `.env` in the Studwright folder, and run `npm run demo` again.";
const NO_RECORDING = `No model is set up, so this demo can only replay the model-written recordings listed above the widget.\n\n${ADD_KEY}`;
const ENDED = `The model-written recording ends here, so it cannot repair this request.\n\n${ADD_KEY}`;

const BUILD_IT = "Build it in the place.";
const DATA_BLOCK = /<(data-\w+)>[^]*?<\/\1>/g;
const PLUGIN_NOTE = /^\((Ask mode|What the place showed|A picture came).*\)$/;
const FOLLOW_UP = /Go on with the request\.( A change needs a plan\.)?$|That stage has ended\./;
const FAULTS = /Failed: step|found the (faults|errors) below/;
const NEXT_REPLY = /The results of your reads are below\.|That stage has ended\./;
const MISSING_STEPS = /No action came for step ([\d, ]+)\./;
const NO_PLAN_YET = "A change needs a plan.";
const STEP_START = /^(?=```json\r?\n\{\s*"id": )/m;

const MISFIT = `local function find(path)
	local found = game
	for _, name in string.split(path, ".") do found = found and found:FindFirstChild(name) end
	return found
end
if input.makes and find(input.makes) then return "\`" .. input.makes .. "\` is there already" end
for path, text in input.needs or {} do
	local found = find(path)
	if not found or not found:IsA("LuaSourceContainer") then return "there is no script \`" .. path .. "\`" end
	local source = game:GetService("ScriptEditorService"):GetEditorSource(found)
	if not string.find(source, text, 1, true) then return "\`" .. path .. "\` has changed" end
end
for _, service in if input.startsFromNothing then { workspace, game.ServerScriptService, game.StarterGui } else {} do
	if service:FindFirstChildWhichIsA("LuaSourceContainer", true) then return "it builds a whole game, so it needs a place with no scripts, such as a demo that has just started" end
end
if input.addsToSelected then
	local part = game:GetService("Selection"):Get()[1]
	if not part or not part:IsA("Part") then return "it needs a part, such as the door, selected in the Explorer" end
	if part:FindFirstChild(input.addsToSelected) then return "the selected part has its script already" end
end
return ""`;

/** A message may begin with news or a request that was stopped, and ends with data from the place. */
function lastWords({ content }: Message): string {
	const paragraphs = content.replace(DATA_BLOCK, "\0").split("\n\n");
	const isOwnWords = (text: string) =>
		text !== "" && !text.includes("\0") && !PLUGIN_NOTE.test(text) && text !== PICTURES_WITHHELD;
	return paragraphs.map((text) => text.trim()).findLast(isOwnWords) ?? "";
}

async function firstReply(studio: Studio, recording: Playable): Promise<string> {
	const { replies, makes, needs, addsToSelected, startsFromNothing } = recording;
	const misfit = await studio.luau<string>(MISFIT, { makes, needs, addsToSelected, startsFromNothing });
	if (misfit === "") return `${LABEL}\n\n${replies[0]}`;
	return `That model-written recording does not fit the place as it is now: ${misfit}. Undo or change that, or pick another recording.\n\n${ADD_KEY}`;
}

/** A recording mends only the failure that it was written for, and only while that fault is still in the place. */
async function repairReply(studio: Studio, { repair }: Playable, report: string): Promise<string> {
	if (repair === undefined || !report.includes(repair.of)) return ENDED;
	const misfit = await studio.luau<string>(MISFIT, { needs: repair.needs });
	return misfit === "" ? `${LABEL}\n\n${repair.reply}` : ENDED;
}

/** What a reply that was stopped still owes: the steps that the plugin asks for, or all of it if no plan had arrived. */
function restOf(reply: string, followUp: string): string {
	if (followUp.endsWith(NO_PLAN_YET)) return reply;
	const missing = MISSING_STEPS.exec(followUp)?.[1]?.split(", ") ?? [];
	const [, ...steps] = reply.split(STEP_START);
	const owed = steps.filter((step) => missing.includes(/"id": (\d+)/.exec(step)?.[1] ?? ""));
	return owed.length === 0 ? "That was the last step." : owed.join("");
}

/** Whether the plugin's last message says that something has failed. */
export function reportsFailure(messages: Message[]): boolean {
	return messages.slice(-1).some((message) => FAULTS.test(lastWords(message)));
}

/** What stands in for the model's next reply in this chat. */
export async function chooseReply(studio: Studio, messages: Message[]): Promise<string> {
	const said = messages.filter(({ role }) => role === "user").map(lastWords);
	const opens = (text: string) => !FOLLOW_UP.test(text.split("\n")[0] ?? "");
	const opener = said.findLastIndex(opens);
	const [request = "", earlier = ""] = said.filter(opens).reverse();
	const recording = request === BUILD_IT ? findRecording(earlier)?.built : findRecording(request);
	const followUps = said.slice(opener + 1);
	const latest = followUps.at(-1);
	if (recording === undefined) return NO_RECORDING;
	if (latest === undefined) return firstReply(studio, recording);
	if (reportsFailure(messages)) return repairReply(studio, recording, messages.at(-1)?.content ?? "");
	// Each later reply of a recording answers the reads of the one before, or is its next stage. Any other follow-up is Continue.
	const reply = recording.replies[followUps.filter((text) => NEXT_REPLY.test(text)).length];
	if (reply === undefined) return ENDED;
	return `${LABEL}\n\n${NEXT_REPLY.test(latest) ? reply : restOf(reply, latest)}`;
}
