/** What went wrong with a model request. */
export type Failure =
	/** An error from the provider. One inside a stream has no status. */
	| { readonly kind: "refused"; readonly status?: number; readonly body: unknown; readonly retryAfterSeconds?: number }
	/** With `blockedBy`, the connection was refused on its way, and would be again. */
	| { readonly kind: "unreachable"; readonly code?: string; readonly blockedBy?: "proxy" | "certificate" }
	| { readonly kind: "not-a-stream"; readonly body: unknown }
	| { readonly kind: "finished"; readonly reason: string }
	| { readonly kind: "stalled" | "dropped" | "garbled" | "repeating" | "empty" };
