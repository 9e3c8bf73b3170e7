import type { ActionOf } from "../../protocol/actions";
import type { Pacer } from "../../std/pacer";
import { fail, ok, type Result } from "../../std/result";
import { addressOf } from "../../studio/place/address";
import { checkName } from "../../studio/place/properties";
import { resolve } from "../../studio/place/resolve";
import type { AnyScript } from "../../studio/place/script-text";
import { ANIMATE_SOURCE, ANIMATION_IDS, makeAnimate } from "../../studio/rigs/animate";
import { makeBody, standAt } from "../../studio/rigs/body";
import { readColors } from "../../studio/rigs/colors";
import { findFooting, readPosition, templateFooting, type Footing } from "../../studio/rigs/footing";
import { isInWorld } from "../../studio/space/queries";
import type { Spot } from "../../studio/space/spot";
import { printPoint, studs } from "../../studio/space/studs";
import { objectData } from "../data";
import type { ActionContext, Preparation } from "../handler";
import { failWithAll } from "../targets";
import { unquoted } from "../../studio/values/unquoted";

function isInSight(parent: Instance): boolean {
	return parent.IsA("Workspace") || isInWorld(parent);
}

function footingIn(parent: Instance, position: Spot | undefined, pace: Pacer): Result<Footing> {
	if (!isInSight(parent)) return ok(templateFooting(position ?? { x: 0, z: 0 }));
	return position ? findFooting(position, pace) : fail("A character in Workspace needs a position: [x,z] or [x,y,z].");
}

export function createRig(action: ActionOf<"create_rig">, { pace, isStopped }: ActionContext): Preparation {
	const { rigType = "R15", gait = "normal" } = action;
	const name = checkName(action.name);
	const parent = resolve(action.parent, pace);
	const position = action.position === undefined ? ok(undefined) : readPosition(unquoted(action.position)!);
	const colors = readColors(unquoted(action.color));
	if (!name.ok || !parent.ok || !position.ok || !colors.ok)
		return failWithAll([name, parent, position, colors].mapFiltered((each) => (each.ok ? undefined : each.error)));
	const ids = ANIMATION_IDS[rigType][gait];
	if (ids === undefined) return fail(`An ${rigType} rig has no ${gait} gait. Use R15, or leave gait out.`);
	const foreseen = footingIn(parent.value, position.value, pace);
	if (!foreseen.ok) return foreseen;

	const body = makeBody(rigType, colors.value, isStopped);
	if (!body.ok) return body;
	const { model, rootHeight } = body.value;
	model.Name = name.value;
	const texts = new Map<AnyScript, string>();
	// Players get Roblox's own Animate, which also jumps and climbs, unless their character has a script of that name.
	if (!parent.value.IsA("StarterPlayer") || model.Name !== "StarterCharacter") {
		const animate = makeAnimate(ids);
		animate.Parent = model;
		texts.set(animate, ANIMATE_SOURCE);
	}

	return ok({
		intents: () => [{ kind: "add", instance: model, parent: parent.value, texts }],
		apply: (transaction) => {
			// The place may have changed while Studio made the body.
			const footing = footingIn(parent.value, position.value, pace);
			if (!footing.ok) return footing;
			const { soles, note } = footing.value;
			standAt(body.value, soles);
			const added = transaction.add(model, parent.value, texts);
			if (!added.ok) return added;
			const standing = isInSight(parent.value) ? `, standing at ${printPoint(soles)}` : "";
			const animated = texts.isEmpty() ? "" : " Its Animate script plays idle, walk and run, in clones too.";
			return ok({
				report: `Created ${addressOf(model)} (${rigType})${standing}.${note} Its pivot is ${studs(rootHeight)} above its soles.${animated}`,
				data: () => objectData(model),
			});
		},
	});
}
