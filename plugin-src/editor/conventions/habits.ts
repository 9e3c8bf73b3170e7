// What one script does and how it is written, from one pass over its tokens. Comments and strings never count as code.
import { createLexer, type Token } from "../../luau/lexer";
import type { Pacer } from "../../std/pacer";
import { Tally } from "./tally";

const TOKENS_PER_PAUSE = 128;
const MAKERS = new Set(["new", "New", "create", "Create"]);

/** The ways in which scripts differ in style. */
export type Habit = "indent" | "quotes" | "locals" | "localFunctions" | "members" | "constants" | "waiting" | "types";

export interface Habits {
	/** For each habit, how often the script makes each choice. */
	readonly choices: ReadonlyMap<Habit, Tally<string>>;
	readonly isStrict: boolean;
	/** The last name in each `require(…)`. */
	readonly required: ReadonlySet<string>;
	/** Each name that follows a dot or a colon. */
	readonly members: ReadonlySet<string>;
	/** Calls such as `Net.send` and `Net:send`. */
	readonly calls: ReadonlySet<string>;
	/** The `send` of each `function Net.send`. */
	readonly defined: ReadonlySet<string>;
	/** The classes that it passes to `Instance.new`, or to a helper such as `Create`. */
	readonly created: ReadonlySet<string>;
}

/** Nothing for a name such as `x` or `_`, which fits any style. */
function caseOf(name: string): string | undefined {
	if (name.find("^%u%l%w*$")[0] !== undefined) return "PascalCase";
	if (name.find("^%l[%l%d]*_[%l%d_]+$")[0] !== undefined) return "snake_case";
	if (name.find("^%u[%u%d_][%u%d_]+$")[0] !== undefined) return "UPPER_SNAKE_CASE";
	return name.find("^%l%w+$")[0] === undefined ? undefined : "camelCase";
}

export function readHabits(source: string, pace: Pacer): Habits {
	const choices = new Map<Habit, Tally<string>>();
	const choose = (habit: Habit, choice: string | undefined) => {
		if (choice === undefined) return;
		if (!choices.has(habit)) choices.set(habit, new Tally());
		choices.get(habit)!.add(choice);
	};
	const [required, members, calls, defined, created] = [1, 2, 3, 4, 5].map(() => new Set<string>());
	const nextToken = createLexer(source);
	/** The texts of the four tokens before this one, nearest first. */
	let [first, second, third, fourth] = ["", "", "", ""];
	let previous: Token | undefined;
	let isStrict = false;
	/** Whether the last "(" began the parameters of a named function. */
	let isDeclaration = false as boolean;
	let [depth, requireDepth, lastName] = [0, -1, ""];
	/** The first indented line after one that is not indented is one level deep. */
	let wasFlush = true;

	const noteIndent = ({ start }: Token) => {
		const [indent] = source.sub(math.max(start - 9, 1), start - 1).match("\n([ \t]*)$") as LuaTuple<[string?]>;
		if (wasFlush && indent === "\t") choose("indent", "tabs");
		else if (wasFlush && indent?.find("^  +$")[0] !== undefined) choose("indent", `${indent.size()} spaces`);
		wasFlush = indent === "";
	};
	const noteCall = () => {
		if (first === "require") requireDepth = depth;
		const isMember = second === "." || second === ":";
		isDeclaration = (isMember ? fourth : second) === "function";
		if (isMember && fourth === "function") {
			defined.add(first);
			if (first !== "new") choose("members", caseOf(first));
		} else if (isMember) calls.add(third + second + first);
		else if (second === "function" && third === "local") choose("localFunctions", caseOf(first));
		if (first === "wait" && (!isMember || third === "task")) choose("waiting", isMember ? "task.wait" : "wait");
	};

	for (let count = 1, token = nextToken(); token.kind !== "eof"; token = nextToken(), count++) {
		if (count % TOKENS_PER_PAUSE === 0) pace();
		const { kind, text } = token;
		if (kind === "comment") {
			isStrict ||= previous === undefined && text.find("^%-%-!strict")[0] !== undefined;
			continue;
		}
		if (token.line !== previous?.line) noteIndent(token);
		// The first parameter shows whether a function is typed.
		if (second === "(" && isDeclaration && previous?.kind === "name")
			choose("types", text === ":" ? "typed" : "untyped");
		if (kind === "name") {
			if (first === "." || first === ":") members.add(text);
			if (text !== "WaitForChild" && text !== "FindFirstChild") lastName = text;
		} else if (kind === "string") {
			const quote = text.sub(1, 1);
			choose("quotes", quote === '"' ? "double" : quote === "'" ? "single" : undefined);
			if (requireDepth >= 0) lastName = text.sub(2, -2).split("/").pop()!;
			if (first === "(" && MAKERS.has(second)) created.add(text.sub(2, -2));
		} else if (text === "(") {
			noteCall();
			depth++;
		} else if (text === ")" && --depth === requireDepth) {
			required.add(lastName);
			requireDepth = -1;
		}
		// Indented locals are variables. At the top level, services and modules have names of their own kind.
		if (first === "=" && third === "local") {
			if (!wasFlush) choose("locals", caseOf(second));
			else if (kind === "number" && text !== "0") choose("constants", caseOf(second));
		}
		[first, second, third, fourth] = [text, first, second, third];
		previous = token;
	}
	return { choices, isStrict, required, members, calls, defined, created };
}
