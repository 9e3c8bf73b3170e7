import { execFileSync, execSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { openStudio } from "../studio/driver/studio";
import { SCRIPTED_MODEL, startProvider } from "../support/provider";
import { fixture, SHOP_REQUEST } from "../support/replies";
import { BUILT_CLI, newUser } from "../support/user";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const BUILD_TOOLS = ["cargo", "rustc", "lune", "rojo"].flatMap((name) => [name, `${name}.exe`]);
const RELEASED = "c292ba68814dfc785dbd4f56722ed33e87aa4f80";
const KEY = "made-up-key-0123456789";
const MINUTES = 60_000;

function tarball(folder: string): string {
	execSync(`npm pack --pack-destination "${folder}"`, { cwd: CHECKOUT, stdio: "pipe" });
	return `file:${join(
		folder,
		readdirSync(folder).find((name) => name.endsWith(".tgz"))!,
	)}`;
}

/** A repository of the checkout's files as they are now, committed or not. */
function gitUrl(folder: string): string {
	const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });
	const repository = join(folder, "repository");
	for (const file of git(CHECKOUT, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
		if (file !== "" && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(repository, file));
	}
	git(repository, "init");
	git(repository, "add", ".");
	git(repository, "-c", "user.name=test", "-c", "user.email=test@example.test", "commit", "--no-gpg-sign", "-m", "All");
	return `git+${pathToFileURL(repository).href}`;
}

/** npm's way to its registry, with no key, none of the checkout's packages and no build tool. */
function plainEnvironment() {
	const passed = /^(npm_config_(?!local_prefix|prefix|global_prefix)|\w+_proxy$|NODE_EXTRA_CA|ComSpec|PATHEXT|TE?MP)/i;
	const folders = (process.env.PATH ?? "")
		.split(delimiter)
		.filter((folder) => !folder.includes("node_modules") && !BUILD_TOOLS.some((at) => existsSync(join(folder, at))));
	const kept = Object.entries(process.env).filter(([name]) => passed.test(name));
	return { ...Object.fromEntries(kept), PATH: folders.join(delimiter) };
}

async function newComputer() {
	const provider = await startProvider();
	onTestFinished(() => provider.close());
	const user = newUser(plainEnvironment());
	onTestFinished(() => user.close());
	mkdirSync(user.home);
	const settings = [
		`STUDWRIGHT_BASE_URL=${provider.url}`,
		`STUDWRIGHT_MODEL=${SCRIPTED_MODEL}`,
		`STUDWRIGHT_API_KEY=${KEY}`,
	];
	writeFileSync(join(user.home, ".env"), settings.join("\n"));
	// A new profile hides the tools that the checkout has cached. A new npm cache keeps this copy out of the real one.
	const profile = join(user.root, "profile");
	mkdirSync(profile);
	Object.assign(user.env, { HOME: profile, USERPROFILE: profile, npm_config_cache: join(profile, "npm") });
	const type = async (command: string, cwd = user.cwd) => {
		const { code, output } = await user.exec(command, [], { shell: true, cwd });
		expect(code, output).toBe(0);
		return output;
	};
	return { provider, user, profile, type };
}

test.each([
	["a tarball", tarball],
	["a git URL", gitUrl],
])("installed from %s, it serves and its plugin builds the shop", { timeout: 15 * MINUTES }, async (_, publish) => {
	const { provider, user, profile, type } = await newComputer();
	const source = publish(user.root);
	const output = await type(
		`npx --yes --allow-git=all "${source}" --background --port 0 --plugins-dir "${user.plugins}"`,
	);
	const { port, command } = user.pairing();
	expect(output).toContain(`listening on http://127.0.0.1:${port}`);

	const studio = await openStudio({ plugin: user.pluginFile, relayPort: port, size: { width: 1100, height: 900 } });
	onTestFinished(() => studio.close());
	provider.queue({ text: fixture("replies/shop.md") });
	await studio.openWidget();
	await studio.waitForText("Connected");
	await studio.type(SHOP_REQUEST);
	await studio.press("Send");
	await studio.waitForText("5/5 steps completed ·");
	expect(await studio.luau<number>("return #game.ServerScriptService:GetChildren()")).toBeGreaterThan(0);

	// The commands that the terminal and the widget show must work from any folder.
	await type(/To stop it: (.*)/.exec(output)![1]!, profile);
	expect(await user.relays()).toEqual([]);
	expect(command).toMatch(/^npx(\.cmd)? --yes (--allow-git=all )?\S*(file|git\+file):/);
	expect(await type(command, profile)).toContain("is up to date");
	expect(await user.relays()).toMatchObject([{ port }]);
});

// A shallow clone lacks the commit.
test.runIf(spawnSync("git", ["cat-file", "-e", RELEASED], { cwd: CHECKOUT }).status === 0)(
	"the first release is upgraded in place during a request, with its key, chats and pairing",
	{ timeout: 15 * MINUTES },
	async () => {
		const { provider, user, type } = await newComputer();
		const released = `git+${pathToFileURL(CHECKOUT).href}#${RELEASED}`;
		await type(`npx --yes --allow-git=all "${released}" --background --port 0 --plugins-dir "${user.plugins}"`);
		const { port, secret } = user.pairing();
		const open = async (pluginSettings?: Record<string, string>) => {
			const place = { placeId: 1234, gameId: 5678, size: { width: 1100, height: 900 } };
			const studio = await openStudio({ ...place, plugin: user.pluginFile, relayPort: port, pluginSettings });
			onTestFinished(() => studio.close());
			await studio.openWidget();
			await studio.waitForText("Connected");
			return studio;
		};
		const before = await open();
		let release = () => {};
		const until = new Promise<void>((resolve) => (release = resolve));
		provider.queue({ text: fixture("replies/shop.md"), holdAt: { offset: 2000, until } }, "From the old plugin.");
		await before.send(SHOP_REQUEST);
		await expect.poll(() => provider.requests).toHaveLength(1);

		const upgrade = user.exec(process.execPath, [BUILT_CLI, "--background"]);
		await expect.poll(upgrade.printedSoFar).toContain("Waiting for the running relay");
		release();
		await before.waitForText("5/5 steps completed ·");
		expect((await upgrade).stdout).toContain("Stopped the older relay");
		expect(user.pairing()).toMatchObject({ port, secret });

		// Until Studio restarts, the old plugin works with the new relay.
		await before.waitForRelay();
		await before.send("hello");
		await before.waitForText("From the old plugin.");
		await before.unloadPlugin();
		const after = await open(await before.pluginSettings());
		expect((await after.text()).join("\n")).toMatch(/5\/5 steps completed[^]*From the old plugin/);
		provider.queue("From the new one.");
		await after.prompt("and now?");
		expect(JSON.stringify(provider.requests.at(-1))).toContain(SHOP_REQUEST);
		expect(provider.exchanges.map(({ headers }) => headers.authorization)).toEqual(Array(3).fill(`Bearer ${KEY}`));
		expect(await user.studwright("doctor")).toMatchObject({ code: 0 });
	},
);
