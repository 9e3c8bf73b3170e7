import { fileURLToPath } from "node:url";
import { parseOptions, USAGE } from "./config/options";
import { serve } from "./serve";
import { UserError } from "./user-error";
import { VERSION } from "./version";

try {
	const options = parseOptions(process.argv.slice(2));
	if (options.help === true) console.log(USAGE);
	else if (options.version === true) console.log(VERSION);
	else await serve(options, fileURLToPath(import.meta.url));
} catch (error) {
	if (!(error instanceof UserError)) throw error;
	console.error(error.message);
	process.exitCode = 1;
}
