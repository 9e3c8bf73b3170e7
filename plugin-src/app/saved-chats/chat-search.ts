import { createPacer } from "../../std/pacer";
import { attempt } from "../../std/result";
import type { Publish } from "../../store/stores";
import type { ChatStore } from "./chat-store";

/** The list in the History sheet. */
export class ChatSearch {
	private query = "";
	private searches = 0;

	public constructor(
		private readonly store: ChatStore,
		private readonly publish: Publish,
	) {}

	/** Without a query, it repeats the last search. A newer search ends an older one. */
	public search(query = this.query): void {
		this.query = query;
		const search = ++this.searches;
		const pace = createPacer(() => search !== this.searches);
		task.spawn(() => attempt(() => this.publish("savedChats", this.store.list(query, pace))));
	}
}
