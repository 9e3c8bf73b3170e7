import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { DOMParser, type Element } from "@xmldom/xmldom";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Autostart } from "../../relay/autostart/autostart";
import { copiedCli } from "../../relay/autostart/own-copy";
import { offerAutostart } from "../../relay/commands/autostart";
import { BUILT_CLI, freePort, newUser } from "../support/user";

/** Every character that one of the three formats gives a meaning, as far as this system allows it in a name. */
const ODD_NAME = `Zoë 中 & 100% %PATH% $x \`y\` 'z'${process.platform === "win32" ? "" : ' <b> "q" \\n'}`;

function user(settings?: Record<string, string>) {
	const made = newUser(settings);
	onTestFinished(() => made.close());
	return made;
}

function turnOn(platform: NodeJS.Platform, prepare?: (root: string) => void) {
	const { root } = user();
	prepare?.(root);
	const home = join(root, ODD_NAME);
	const autostart = new Autostart(home, { platform, home: root, environment: { SystemRoot: root } });
	const location = autostart.turnOn(BUILT_CLI, []);
	expect(autostart.state()).toEqual({ kind: "on", location });
	return { root, home, autostart, location, command: [process.execPath, copiedCli(home), "login"] };
}

/** The program and arguments of an `Exec` key, by the Desktop Entry Specification. */
function commandIn(desktopFile: string): string[] {
	const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\" };
	const value = /^Exec=(.*)$/m.exec(readFileSync(desktopFile, "utf8"))![1]!;
	const line = value.replace(/\\(.)/g, (_, char: string) => ESCAPES[char] ?? expect.fail(`Unknown escape \\${char}`));
	return [...line.matchAll(/"((?:[^"`$\\]|\\["`$\\])*)"|(\S+)/g)].map(([, quoted, bare]) =>
		(quoted?.replace(/\\(.)/g, "$1") ?? bare!).replace(/%(.?)/g, (_, code) => (code === "%" ? "%" : "<field code>")),
	);
}

test("on Linux it is a desktop entry with no terminal", () => {
	const { root, location, command, autostart } = turnOn("linux");
	expect(location).toBe(join(root, ".config", "autostart", "studwright.desktop"));
	expect(readFileSync(location, "utf8")).toMatch(
		/^\[Desktop Entry\]\nType=Application\nName=.+\n[^]*^Terminal=false$/m,
	);
	expect(commandIn(location)).toEqual(command);
	expect([autostart.turnOff(), existsSync(location), autostart.state()]).toEqual([true, false, { kind: "off" }]);
});

test("on macOS it is a launch agent of the user's, which leaves the relay running", () => {
	const { root, location, command, autostart } = turnOn("darwin");
	const onError = (_: string, message: string) => expect.fail(message);
	const plist = new DOMParser({ onError }).parseFromString(readFileSync(location, "utf8"), "text/xml");
	const valueOf = ({ tagName, textContent, childNodes }: Element): unknown =>
		({ true: true, string: textContent })[tagName] ?? [...childNodes].map((child) => valueOf(child as Element));
	const keys = [...plist.getElementsByTagName("key")];
	expect(Object.fromEntries(keys.map((key) => [key.textContent, valueOf(key.nextSibling as Element)]))).toEqual({
		Label: "studwright.relay",
		ProgramArguments: command,
		RunAtLoad: true,
		AbandonProcessGroup: true,
	});
	expect(location).toBe(join(root, "Library", "LaunchAgents", "studwright.relay.plist"));
	expect([autostart.turnOff(), existsSync(location)]).toEqual([true, false]);
});

// The stand-in is a script, which Windows itself would not run under the name reg.exe.
describe.skipIf(process.platform === "win32")("on Windows", () => {
	const REG = `const fs = require("fs"), file = __dirname + "/value.json", [verb, ...rest] = process.argv.slice(2);
		if (fs.existsSync(__dirname + "/policy")) console.error("ERROR: Access is denied."), process.exit(1);
		if (verb !== "query" && rest.pop() !== "/f") throw new Error("It would wait for a yes.");
		if (verb === "add") fs.writeFileSync(file, JSON.stringify(rest));
		else if (verb === "delete") fs.rmSync(file);
		else process.exit(fs.existsSync(file) ? 0 : 1);`;
	const addReg = (root: string) => {
		mkdirSync(join(root, "System32"));
		writeFileSync(join(root, "System32", "reg.exe"), `#!${process.execPath}\n${REG}`, { mode: 0o755 });
	};

	test("it is a value of the user's Run key, whose script starts Node with no window", () => {
		const { root, home, autostart, command } = turnOn("win32", addReg);
		const [stored, launcher] = [join(root, "System32", "value.json"), join(home, "app", "login.js")];
		expect(JSON.parse(readFileSync(stored, "utf8"))).toEqual([
			...["HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run", "/v", "Studwright", "/t", "REG_SZ", "/d"],
			`"${join(root, "System32", "wscript.exe")}" //B //E:JScript "${launcher}"`,
		]);

		// Windows Script Host reads the system's code page, and lets a call be assigned to.
		const script = readFileSync(launcher, "latin1").replace(/\.Item\((.*?)\) =/g, "[$1] =");
		const [variables, runs] = [{ PATH: "expanded twice" } as Record<string, string>, [] as unknown[]];
		class ActiveXObject {
			Environment = () => variables;
			Run = (line: string, ...rest: unknown[]) =>
				runs.push([line.replace(/%(\w+)%/g, (_, name: string) => variables[name]!), ...rest]);
		}
		runInNewContext(script, { ActiveXObject });
		expect(runs).toEqual([[`"${command[0]}" "${command[1]}" login`, 0, false]]);
		expect([autostart.turnOff(), existsSync(stored), autostart.state()]).toEqual([true, false, { kind: "off" }]);
	});

	test("a policy's refusal is quoted", () => {
		const locked = (root: string) => (addReg(root), writeFileSync(join(root, "System32", "policy"), ""));
		expect(() => turnOn("win32", locked)).toThrow(/Cannot make the relay start at login.*Access is denied/);
	});
});

test("WSL is told to use Windows", () => {
	const { root, home } = user();
	const autostart = new Autostart(home, { platform: "linux", home: root, windowsDrive: "/mnt/c" });
	expect(() => autostart.turnOn(BUILT_CLI, [])).toThrow("Install Node in Windows");
});

// Elsewhere these would write the real login item of whoever runs the tests.
describe.runIf(process.platform === "linux" && new Autostart("").isPossible)("the command", () => {
	const entryOf = (root: string) => join(root, ".config", "autostart", "studwright.desktop");

	test("outlasts the package's folder, doctor follows it, and uninstall removes it", async () => {
		const { root, home, exec, studwright, relays, pairing, plugins } = user({ GROQ_API_KEY: "gsk_made_up" });
		const doctor = async () => /.*at login.*/i.exec((await studwright("doctor", "--offline")).stdout)?.[0];
		expect(await doctor()).toContain("does not start at login");

		const [cache, port] = [join(root, "cache"), await freePort()];
		cpSync(dirname(BUILT_CLI), join(cache, "dist"), { recursive: true });
		writeFileSync(join(cache, "package.json"), '{ "type": "module" }');
		const args = [join(cache, "dist", "cli.js"), "autostart", "--port", port, "--plugins-dir", plugins];
		expect((await exec(process.execPath, args)).stdout).toMatch(/will start when you log in[^]*GROQ_API_KEY/);
		rmSync(cache, { recursive: true });

		const [program, ...rest] = commandIn(entryOf(root));
		for (let login = 0; login < 2; login++) {
			expect(await exec(program!, rest, { env: { HOME: root, STUDWRIGHT_DISCOVER: "0" } })).toMatchObject({ code: 0 });
			expect([await relays(), pairing()]).toMatchObject([[{ port: Number(port) }], { port: Number(port) }]);
		}
		expect(await doctor()).toContain("will not find your key");
		writeFileSync(join(home, ".env"), "STUDWRIGHT_BASE_URL=http://127.0.0.1:1");
		expect(await doctor()).toContain("The relay starts at login");

		const entry = readFileSync(entryOf(root));
		rmSync(entryOf(root));
		expect(await doctor()).toMatch(/will not start at login: .*is gone\. Run: .* autostart/);
		writeFileSync(entryOf(root), entry);

		expect((await studwright("uninstall")).stdout).toContain("no longer start");
		expect([existsSync(entryOf(root)), existsSync(join(home, "app")), await relays()]).toEqual([false, false, []]);
	});

	test("is brought up to date by a newer build, and --remove leaves the relay running", async () => {
		const { root, home, studwright, relays } = user();
		const port = await freePort();
		await studwright("autostart", "--port", port);
		const build = join(dirname(copiedCli(home)), "build.json");
		const current = readFileSync(build, "utf8");
		writeFileSync(build, JSON.stringify({ id: "old", time: "2020-01-01" }));
		expect((await studwright("doctor", "--offline")).stdout).toContain("An older build starts at login");
		await studwright("--background", "--port", port);
		expect(readFileSync(build, "utf8")).toBe(current);

		expect((await studwright("autostart", "--remove")).stdout).toContain("no longer start");
		expect((await studwright("autostart", "--remove")).stdout).toContain("was not set to start");
		expect([existsSync(entryOf(root)), (await relays()).length, existsSync(build)]).toEqual([false, 1, true]);
	});

	test("reads the settings anew at each login, and doctor says when those lack the key", async () => {
		const { root, cwd, home, exec, studwright, relays } = user({ STUDWRIGHT_BASE_URL: "http://127.0.0.1:1" });
		await studwright("autostart");
		expect((await studwright("doctor", "--offline")).stdout).toContain("At login the relay will not find your key");
		const port = await freePort();
		writeFileSync(join(cwd, ".env"), `STUDWRIGHT_PORT=${port}\nSTUDWRIGHT_BASE_URL=http://127.0.0.1:2`);
		await exec(process.execPath, [copiedCli(home), "login"], { env: { HOME: root, STUDWRIGHT_DISCOVER: "0" } });
		expect(await relays()).toMatchObject([{ port: Number(port), model: expect.stringContaining(":2/v1") as string }]);
	});

	test("refuses a port that would change at each login", async () => {
		const { root, studwright } = user();
		expect(await studwright("autostart", "--port", "0")).toMatchObject({ code: 1 });
		expect(existsSync(entryOf(root))).toBe(false);
	});

	test.each([
		["", true],
		[" Yeah ", true],
		["n", false],
	])("is offered once, and %j is taken as %s", async (answer, isOn) => {
		const { root, cwd, env } = user();
		const asked: string[] = [];
		const ask = (question: string) => Promise.resolve((asked.push(question), answer));
		const offer = () => offerAutostart({ options: {}, cliFile: BUILT_CLI, environment: env, cwd }, ask);
		vi.stubEnv("HOME", root).stubEnv("XDG_CONFIG_HOME", "").spyOn(console, "log").mockReturnValue();
		onTestFinished(() => void vi.unstubAllEnvs().restoreAllMocks());
		expect([await offer(), await offer(), asked.length, existsSync(entryOf(root))]).toEqual([isOn, false, 1, isOn]);
	});
});
