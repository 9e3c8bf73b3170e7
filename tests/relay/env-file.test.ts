import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { askForKey } from "../../relay/commands/key-prompt";
import { saveKey } from "../../relay/config/save-key";
import { readSettings } from "../../relay/config/settings";

const KEY = "AIzaSyD-your_0123456789abcdef";
const LINE = `GEMINI_API_KEY=${KEY}`;
const root = mkdtempSync(join(tmpdir(), "studwright-"));
afterAll(() => rmSync(root, { recursive: true }));

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

function read(content: string | Buffer, name = ".env") {
	const cwd = mkdtempSync(join(root, "case-"));
	writeFileSync(join(cwd, name), content);
	return readSettings({ environment: { STUDWRIGHT_HOME: "home" }, cwd });
}

test.each<[string, string | Buffer, string?]>([
	["a BOM and CRLF", `\uFEFF${LINE}\r\n`],
	["CR alone", `# keys\r${LINE}\r`],
	["UTF-16", utf16(`${LINE}\r\n`)],
	["big-endian UTF-16", utf16(LINE).swap16()],
	["UTF-16 with no BOM", Buffer.from(LINE, "utf16le")],
	["UTF-16 added to UTF-8", Buffer.concat([Buffer.from("# Zoë\n"), utf16(`${LINE}\r\n`)])],
	["Windows-1252 quotes", Buffer.from(`GEMINI_API_KEY=\x93${KEY}\x94`, "latin1")],
	["quotes and a comment", `GEMINI_API_KEY="${KEY}" # mine`],
	["curly quotes", `GEMINI_API_KEY=‘${KEY}’`],
	["spaces of all kinds", `\t GEMINI_API_KEY\u00A0= " ${KEY}\u200B " `],
	["export", `export ${LINE};`],
	["set", `SET ${LINE}`],
	["set with quotes", `set "${LINE}"`],
	["setx", `setx GEMINI_API_KEY "${KEY}"`],
	["$env:", `$Env:GEMINI_API_KEY = “${KEY}”`],
	["a line that echo left in quotes", `"${LINE}" \r\n`],
	["a colon", `"GEMINI_API_KEY": "${KEY}",`],
	["a lower-case name", `gemini_api_key=${KEY}`],
	["empty duplicates", `GEMINI_API_KEY=\n${LINE}\nGEMINI_API_KEY=""`],
	["a placeholder after it", `${LINE}\nGEMINI_API_KEY=your-key`],
	["another program's settings", `PEM="-----BEGIN\nnot a setting\nEND-----"\nPORT=80\n${LINE}`],
	["another program's open quote", `TITLE="Shop\nGEMINI_API_KEY="${KEY}"`],
	["Notepad's name", LINE, ".env.txt"],
])("%s reads as a clean file does", (_, content, name) => {
	const { project, faults } = read(content, name);
	expect({ project, faults }).toEqual({ project: { GEMINI_API_KEY: KEY }, faults: [] });
});

test.each(["your-key", "YOUR_API_KEY_HERE", "your_gemini_api_key", "<paste key>", "sk-...", "gsk_xxxxxx", "changeme"])(
	"%s is no key",
	(value) => {
		expect(read(`GEMINI_API_KEY=${value}`)).toMatchObject({ faults: [] });
		expect(read(`GEMINI_API_KEY=${value}`).project).toEqual({});
		expect(readSettings({ environment: { GROQ_API_KEY: value, STUDWRIGHT_HOME: "." }, cwd: root }).environment).toEqual(
			{
				STUDWRIGHT_HOME: ".",
			},
		);
	},
);

test.each([
	[KEY, "put GEMINI_API_KEY= in front"],
	[`my key is ${KEY}`, "is not a setting"],
	[`GEMINI_KEY=${KEY}`, "name it GEMINI_API_KEY"],
	[`GOOGLE_API_KEY=${KEY}`, "name it GEMINI_API_KEY"],
	[`STUDWRIGHT_KEY=${KEY}`, "names no setting"],
	[`GEMINI_API_KEY="${KEY}`, "paste the key again"],
	[`GEMINI_API_KEY=Bearer ${KEY}`, "paste the key again"],
	[`${LINE}STUDWRIGHT_MODEL=m`, "paste the key again"],
	['STUDWRIGHT_MODEL="m', "no partner"],
	["STUDWRIGHT_PORT=2", "a second time"],
])("%s is reported by its line, without the key", (line, advice) => {
	const { faults, project, projectFile } = read(`STUDWRIGHT_PORT=1\r\n\r\n${line}\r\n`);
	expect(faults).toEqual([expect.stringContaining(`Line 3 of ${projectFile} `)]);
	expect(faults[0]).toContain(advice);
	expect(faults[0]?.toUpperCase()).not.toContain("0123456789ABCDEF");
	expect(Object.keys(project)).toEqual(["STUDWRIGHT_PORT"]);
});

test.each([Buffer.from, utf16, (text: string) => utf16(text).swap16()])(
	"saving a key keeps the file's other lines and makes it private (%#)",
	(encode: (text: string) => Buffer) => {
		const before = "# Zoë's\r\nGEMINI_API_KEY=your-key\r\nSTUDWRIGHT_MODEL=m";
		const { projectFile } = read(encode(before));
		saveKey(projectFile, "GEMINI_API_KEY", KEY);
		expect(readFileSync(projectFile)).toEqual(encode(`${before}\r\n${LINE}\r\n`));
		if (process.platform !== "win32") expect(statSync(projectFile).mode & 0o077).toBe(0);
	},
);

const TAIL = "0123456789abcdef";

test.each<[string[], string?, string?]>([
	[[` “${KEY}” `], "GEMINI_API_KEY", KEY],
	[[`gsk_${TAIL}`], "GROQ_API_KEY"],
	[[`sk-ant-${TAIL}`], "ANTHROPIC_API_KEY"],
	[[`sk-or-${TAIL}`], "OPENROUTER_API_KEY"],
	[[`sk-proj-${TAIL}`], "OPENAI_API_KEY"],
	[[`sk-${TAIL}`, "9", "3"], "OPENAI_API_KEY"],
	[[`export groq_api_key="${TAIL}"`], "GROQ_API_KEY", TAIL],
	[["\x16", "your-gemini-key-here", KEY], "GEMINI_API_KEY", KEY],
	[[""]],
	[[TAIL, ""]],
])("the prompt takes %j as %s", async (answers, name, key = answers[0]) => {
	const left = [...answers];
	expect(await askForKey(() => Promise.resolve(left.shift() ?? ""))).toEqual(name && { name, key });
	expect(left).toEqual([]);
});

test("a key saved in a file of mixed encodings can be read", () => {
	const { projectFile } = read(Buffer.concat([utf16("A=b\r\n"), Buffer.from("C=d\r\n")]));
	saveKey(projectFile, "GEMINI_API_KEY", KEY);
	expect(read(readFileSync(projectFile)).project).toEqual({ GEMINI_API_KEY: KEY });
});
