import { expect, test } from "vitest";
import { shareStudio } from "./shared-studio";

const { call } = shareStudio();
const fit = (...args: unknown[]) => call("luau/edits", "fitLines", ...args);
const LINES = ["local function f()", "\tif a then", "\t\tgo()", "\tend", "", "\treturn 1", "end"];

test.each([
	["spaces", 6, 6, "    return 2", "\treturn 2"],
	["two spaces a level", 3, 3, "    run()", "\t\trun()"],
	["column 0", 3, 3, "warn(1)\nwarn(2)", "\t\twarn(1)\n\t\twarn(2)"],
	["a nested block", 3, 3, "if b then\n  go()\nend", "\t\tif b then\n\t\t\tgo()\n\t\tend"],
	["a flat block", 2, 4, "if b then\ngo()\nend", "\tif b then\n\t\tgo()\n\tend"],
	["a run that ends further out", 3, 4, "        run()\n    end", "\t\trun()\n\tend"],
	["a first line without its tabs", 3, 3, "run()\n\t\tgo()", "\t\trun()\n\t\tgo()"],
	["a line before a replaced end", 4, 4, "run()\nend", "\t\trun()\n\tend"],
	["an insertion at the start of a block", 3, 2, "run()", "\t\trun()"],
	["an insertion at the end of a block", 4, 3, "run()", "\t\trun()"],
	["an inserted else", 4, 3, "else\n    run()", "\telse\n\t\trun()"],
	["an insertion above a blank line", 5, 4, "\nrun()", "\n\trun()"],
	["an insertion at the end", 8, 7, "do\n    f()\nend", "do\n\tf()\nend"],
	["a long string", 3, 3, "go([[\n  x\n]])", "\t\tgo([[\n  x\n]])"],
	["tabs of its own", 3, 3, "\t\t\trun()", "\t\t\trun()"],
	["a change of indentation alone", 3, 3, "go()", "go()"],
])("in a tabbed script, %s is indented to fit", async (_, first, last, text, fitted) => {
	const edited = [...LINES.slice(0, first - 1), fitted, ...LINES.slice(last)].join("\n");
	expect(await fit(LINES.join("\n"), first, last, text)).toEqual({ ok: true, source: edited });
});

test.each([
	["tabs become the script's spaces", "do\n  a()\nend", 2, "\tdo\n\t\tb()\n\tend", "do\n  do\n    b()\n  end\nend"],
	["a line in a long string is literal", "do\n\ts = [[\n\tx\n]]\nend", 3, "  y", "do\n\ts = [[\n  y\n]]\nend"],
	[
		"spaces in a comment do not set the style",
		"--[[\n x\n]]\ndo\n\ta()\n\tb()\nend\nc()",
		8,
		"do\n\tc()\nend",
		"--[[\n x\n]]\ndo\n\ta()\n\tb()\nend\ndo\n\tc()\nend",
	],
])("%s", async (_, source, line, text, edited) => {
	expect(await fit(source, line, line, text)).toEqual({ ok: true, source: edited });
});
