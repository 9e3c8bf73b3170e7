import { test } from "vitest";
import { TASKS } from "../tasks.ts";
import { proveTask } from "./prove-task.ts";

for (const task of TASKS) {
	test.concurrent(`${task.name} fails untouched or nearly solved, and passes once solved`, () => proveTask(task));
}
