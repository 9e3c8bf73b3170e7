import type { ActionOf } from "../../protocol/actions";
import { ok, type Result } from "../../std/result";
import { selectedObjects } from "../../studio/host/focus";
import { createAddresser } from "../../studio/place/address";
import { serviceNamed } from "../../studio/place/services";
import { printJson } from "../../studio/values/print-json";
import { listing, objectData } from "../data";
import type { ActionContext, Reading } from "../handler";
import { page } from "./page";

export function describePlace(): Result<Reading> {
	const facts = { placeName: game.Name, placeId: game.PlaceId, gameId: game.GameId, jobId: game.JobId };
	return ok({ text: printJson(facts), data: () => ({ ...facts, workspace: objectData(serviceNamed("Workspace")!) }) });
}

export function listSelection({ skip }: ActionOf<"read_selection">, { pace }: ActionContext): Result<Reading> {
	const selected = selectedObjects(pace);
	const address = createAddresser(pace);
	return ok({
		...page(
			`${selected.size()} selected.`,
			selected,
			skip,
			(instance) => `${address(instance)} (${instance.ClassName})`,
		),
		data: () => listing(selected, skip, (instance) => objectData(instance, address)),
	});
}
