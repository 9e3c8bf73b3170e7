import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { startSearch } from "../../studio/assets/search";
import { printJson } from "../../studio/values/print-json";
import type { ActionContext, Reading } from "../handler";
import { page } from "./page";

export function searchAssets({ query }: ActionOf<"search_assets">, { isStopped }: ActionContext): Result<Reading> {
	const search = startSearch(query, isStopped);
	if (!search.ok) return search;
	const heading = `Free models for ${printJson(search.value.query)}, as assetId, name and creator:`;
	const { listings } = search.value;
	return ok({
		...page(heading, listings, 0, ({ id, name, creator }) => `${id} ${printJson(name)} by ${printJson(creator)}`),
		data: () => listings.map(({ id, name, creator }) => ({ assetId: tonumber(id)!, name, creator })),
	});
}
