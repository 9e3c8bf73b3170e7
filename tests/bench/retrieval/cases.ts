// Turns a git checkout of Luau into requests whose right answer is known: a commit's title, and the lines that it added.
import { execFileSync } from "node:child_process";

const SCRIPT = /\.luau?$/;
const MIN_TITLE_WORDS = 5;
const MAX_ADDED_LINES = 40;
const MIN_LINE_CHARACTERS = 25;

export interface Case {
	readonly title: string;
	readonly file: string;
	/** Showing any of these is a hit. Each is trimmed, and stands once in the file's newest text. */
	readonly lines: readonly { readonly number: number; readonly text: string }[];
}

function git(folder: string, args: string[], input?: string): Buffer {
	return execFileSync("git", ["-C", folder, "-c", "core.quotePath=false", ...args], { input, maxBuffer: 2 ** 31 });
}

/** The text of each script in the newest tree, by its path. */
export function readScripts(folder: string): Map<string, string> {
	const files = String(git(folder, ["ls-tree", "-r", "-z", "--name-only", "HEAD"])).split("\0");
	const scripts = files.filter((file) => SCRIPT.test(file));
	const batch = git(folder, ["cat-file", "--batch"], scripts.map((file) => `HEAD:${file}\n`).join(""));
	const texts = new Map<string, string>();
	let offset = 0;
	for (const file of scripts) {
		const start = batch.indexOf("\n", offset) + 1;
		const size = Number(/ blob (\d+)\n$/.exec(batch.toString("utf8", offset, start))?.[1] ?? -1);
		if (size >= 0) texts.set(file, batch.toString("utf8", start, start + size).replace(/\r\n?/g, "\n"));
		offset = start + size + 1;
	}
	return texts;
}

function linesToShow(added: readonly string[], text: string): Case["lines"] {
	const lines = text.split("\n").map((line) => line.trim());
	return [...new Set(added.map((line) => line.trim()))]
		.filter((line) => line.length >= MIN_LINE_CHARACTERS && lines.includes(line))
		.filter((line) => text.indexOf(line) === text.lastIndexOf(line))
		.map((line) => ({ number: lines.indexOf(line) + 1, text: line }));
}

/** Every case in the history, newest first. A script is followed through its renames. */
export function findCases(folder: string, scripts: ReadonlyMap<string, string>): Case[] {
	const options = ["--no-merges", "--topo-order", "-M", "-U0", "--no-color", "--no-ext-diff", "--format=%x00%s"];
	const log = String(git(folder, ["log", ...options, "--", "*.lua", "*.luau"]));
	const newestNames = new Map<string, string>();
	const cases: Case[] = [];
	for (const commit of log.split(/^\0/m).slice(1)) {
		const [head = "", ...diffs] = commit.split(/^diff --git /m);
		const title = head.trim();
		const named = /^\+\+\+ b\/(.*?)\t?$/m.exec(diffs[0] ?? "")?.[1] ?? "";
		const file = newestNames.get(named) ?? named;
		for (const [, from, to] of commit.matchAll(/^rename from (.*)\nrename to (.*)$/gm))
			newestNames.set(from!, newestNames.get(to!) ?? to!);
		if (diffs.length !== 1 || title.split(/\s+/).length < MIN_TITLE_WORDS || !scripts.has(file)) continue;
		const added = [...diffs[0]!.matchAll(/^\+(?!\+\+ )(.*)$/gm)].map(([, line]) => line!);
		const lines = added.length <= MAX_ADDED_LINES ? linesToShow(added, scripts.get(file)!) : [];
		if (lines.length > 0) cases.push({ title, file, lines });
	}
	return cases;
}
