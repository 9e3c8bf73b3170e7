import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { openStudio } from "../studio/driver/studio";
import { SCRIPTED_MODEL, startProvider } from "../support/provider";
import { fixture, SHOP_REQUEST } from "../support/replies";
import { newUser } from "../support/user";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const BUILD_TOOLS = ["cargo", "rustc", "lune", "rojo"].flatMap((name) => [name, `${name}.exe`]);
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

test.each([
	["a tarball", tarball],
	["a git URL", gitUrl],
])("installed from %s, it serves and its plugin builds the shop", { timeout: 15 * MINUTES }, async (_, publish) => {
	const provider = await startProvider();
	onTestFinished(() => provider.close());
	const user = newUser({ ...plainEnvironment(), STUDWRIGHT_BASE_URL: provider.url, STUDWRIGHT_MODEL: SCRIPTED_MODEL });
	onTestFinished(() => user.close());
	// A new profile hides the tools that the checkout has cached. A new npm cache keeps this copy out of the real one.
	const profile = join(user.root, "profile");
	mkdirSync(profile);
	Object.assign(user.env, { HOME: profile, USERPROFILE: profile, npm_config_cache: join(profile, "npm") });
	const type = async (command: string, cwd = user.cwd) => {
		const { code, output } = await user.exec(command, [], { shell: true, cwd });
		expect(code, output).toBe(0);
		return output;
	};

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
