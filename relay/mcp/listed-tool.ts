import type { Tool as Listing } from "@modelcontextprotocol/server";
import type { JsonObject } from "../json";
import { CallError } from "./bridge";
import type { InputSchema, Tool } from "./tool";

const WINDOW = { type: "string", description: "The Studio window's id. Needed only when several are open." };

type Validator = (value: unknown) => { valid: boolean; errorMessage?: string };

/** A tool with the `window` argument added: its entry in `tools/list`, and the check of a call's arguments. */
export class ListedTool {
	readonly listing: Listing;
	private readonly schema: InputSchema;
	private validator?: Validator;

	constructor(readonly tool: Tool) {
		const { name, description, inputSchema, readOnly, annotations, windowless } = tool;
		const properties = windowless === true ? inputSchema.properties : { ...inputSchema.properties, window: WINDOW };
		this.schema = { ...inputSchema, properties };
		this.listing = {
			name,
			description,
			inputSchema: this.schema as Listing["inputSchema"],
			annotations: { readOnlyHint: readOnly, ...annotations },
		};
	}

	/**
	 * Returns the arguments, or throws if they break the schema. Models often send `null` for an optional argument that
	 * they mean to leave out, so those are dropped.
	 */
	async check(given: JsonObject): Promise<JsonObject> {
		const isGiven = ([name, value]: [string, unknown]) =>
			value === null ? this.schema.required?.includes(name) : value !== undefined;
		const args = Object.fromEntries(Object.entries(given).filter(isGiven));
		this.validator ??= await compile(this.schema);
		const { valid, errorMessage } = this.validator(args);
		if (valid) return args;
		throw new CallError(`The call did not run: its arguments do not fit ${this.tool.name}. ${errorMessage}`);
	}
}

/** Of the SDK's two validators this one generates no code, so a tool's first call is as quick as the rest. */
async function compile(schema: InputSchema): Promise<Validator> {
	const { CfWorkerJsonSchemaValidator } = await import("@modelcontextprotocol/server/validators/cf-worker");
	return new CfWorkerJsonSchemaValidator().getValidator(structuredClone(schema) as never);
}
