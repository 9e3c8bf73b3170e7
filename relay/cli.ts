import { fileURLToPath } from "node:url";
import { runCommand } from "./commands/table";
import { UserError } from "./user-error";

try {
	await runCommand(process.argv.slice(2), fileURLToPath(import.meta.url));
} catch (error) {
	if (!(error instanceof UserError)) throw error;
	console.error(error.message);
	process.exitCode = 1;
}
