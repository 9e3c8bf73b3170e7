import { afterAll, beforeAll, expect, test } from "vitest";
import { openStudio, type Studio } from "../../studio/driver/studio";
import { EXPOSE_SESSION } from "../../support/session";

let studio: Studio;
beforeAll(async () => {
	studio = await openStudio({ httpError: "HttpError: ConnectFail", signals: "immediate", beforeStart: EXPOSE_SESSION });
});
afterAll(() => studio.close());

test("connects and draws only once opened, follows its button, and unloads cleanly", async () => {
	expect(await studio.inPlugin(`task.wait(0.2) return _G.session.stores.connection().kind`)).toBe("connecting");
	expect(await studio.httpLog()).toEqual([]);

	await studio.openWidget();
	await studio.waitForText("Retry now");
	expect(await studio.toolbar()).toEqual([{ id: "Studwright", active: true }]);
	await studio.type("a draft");
	await studio.closeWidget();
	expect(await studio.toolbar()).toEqual([{ id: "Studwright", active: false }]);
	await studio.openWidget();
	expect(await studio.text()).toContain("a draft");

	await studio.press("Files");
	await studio.waitForText("Workspace");
	await studio.unloadPlugin();
	expect(await studio.errors()).toEqual([]);
});
