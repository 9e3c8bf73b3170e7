import { createInterface } from "node:readline/promises";
import { parseArgs } from "node:util";
import { RelayClient } from "../support/relay-client.ts";
import { startRelay, userSettings } from "../support/relay.ts";
import { describeResult, describeTotal, HEADING } from "./report.ts";
import { type Model, type Result, runTask } from "./run-task.ts";
import { messagesOf, type Task } from "./task.ts";
import { chooseTasks, groupTasks, listTasks } from "./tasks.ts";

const OPTIONS = {
	exchange: { type: "string" },
	wait: { type: "boolean", default: false },
	model: { type: "string" },
	jobs: { type: "string", default: "1" },
	yes: { type: "boolean", default: false },
	help: { type: "boolean", default: false },
} as const;

const USAGE = `npm run eval -- [tasks, kinds or groups] [options]

  --model NAME    Use this model of your provider. With --exchange, the name to report
  --yes           Do not ask before spending many requests
  --jobs N        Run N tasks at once
  --exchange DIR  Write each model request to DIR/<task>/<n>.request.md, and replay <n>.reply.md
  --wait          With --exchange, stay open until each missing reply appears

${listTasks()}`;

const FEW_TASKS = 3;
/** A spent quota or a bad key fails every task alike. */
const MAX_ERRORS_IN_A_ROW = 2;

const say = (text: string) => void process.stdout.write(`${text}\n`);

/** The configured provider and model, as the relay finds them. */
async function describeModel(env: Record<string, string | undefined>): Promise<string> {
	const relay = await startRelay({ env });
	const { status } = await new RelayClient(relay).poll({ atOnce: true }).finally(() => relay.close());
	if (status.kind === "ready") return `${status.model} (${status.provider})`;
	throw new Error(
		`No model is configured. ${status.message}\nSee docs/providers.md, or use --exchange DIR to answer the requests in files.`,
	);
}

async function confirmSpending(tasks: Task[], model: string, yes: boolean): Promise<void> {
	const least = tasks.flatMap(messagesOf).length;
	say(`${tasks.length} tasks will take at least ${least} requests to ${model}, and may take several times as many.`);
	say("That can use up a free tier's quota for the day, or cost money. Name tasks to run fewer.");
	if (yes) return;
	if (!process.stdin.isTTY) throw new Error("Nothing was sent. Add --yes to go on.");
	const terminal = createInterface({ input: process.stdin, output: process.stdout });
	const answer = await terminal.question("Go on? [y/N] ").finally(() => terminal.close());
	if (!/^y(es)?$/i.test(answer.trim())) throw new Error("Nothing was sent.");
}

async function runAll(tasks: Task[], model: Model, jobs: number): Promise<Result[]> {
	const [left, results] = [[...tasks], [] as Result[]];
	let errorsInARow = 0;
	const work = async () => {
		for (let task = left.shift(); task && errorsInARow < MAX_ERRORS_IN_A_ROW; task = left.shift()) {
			const result = await runTask(task, model);
			errorsInARow = result.outcome === "error" ? errorsInARow + 1 : 0;
			results.push(result);
			say(describeResult(result));
		}
	};
	say(HEADING);
	await Promise.all(Array.from({ length: Math.min(jobs, tasks.length) }, work));
	return results;
}

async function main(): Promise<void> {
	const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
	if (values.help) return say(USAGE);
	const tasks = chooseTasks(positionals);
	if (!/^[1-9]\d*$/.test(values.jobs)) throw new Error(`--jobs takes a whole number from 1, not "${values.jobs}".`);
	if (values.exchange === "") throw new Error("--exchange needs a folder.");
	if (values.wait && values.exchange === undefined) throw new Error("--wait needs --exchange DIR.");

	let model: Model;
	if (values.exchange === undefined) {
		model = { env: { ...userSettings(), ...(values.model !== undefined && { STUDWRIGHT_MODEL: values.model }) } };
		const name = await describeModel(model.env);
		if (tasks.length > FEW_TASKS) await confirmSpending(tasks, name, values.yes);
	} else {
		model = { exchange: { folder: values.exchange, model: values.model ?? "exchange", wait: values.wait, say } };
	}
	const results = await runAll(tasks, model, Number(values.jobs));
	say(describeTotal(results, groupTasks(tasks)));
	if (results.some(({ outcome }) => outcome === "error")) process.exitCode = 1;
}

await main().catch((error: unknown) => {
	console.error((error as Error).message);
	process.exitCode = 1;
});
