import { truncate } from "../../std/text";
import type { Mode, SavedAttachments } from "../../store/view";
import { createAddresser } from "../../studio/place/address";
import { lookUp } from "../../studio/place/resolve";
import { isScript } from "../../studio/place/script-text";
import { isInPlace } from "../../studio/place/services";
import type { Message } from "../chat/message";

/** Of a selection. The rest count as lost when the chat is reopened. */
const MAX_ADDRESSES = 500;
const EVIDENCE_BYTES = 6000;
const EVIDENCE_SCRIPTS = 8;

/** A message with addresses in place of objects. */
export interface StoredMessage {
	readonly text: string;
	readonly mode: Mode;
	readonly attached?: SavedAttachments;
}

export function toAttachments({ focus, evidence }: Pick<Message, "focus" | "evidence">): SavedAttachments | undefined {
	const { selection = [], open, picks } = focus;
	if (selection.isEmpty() && open === undefined && picks.isEmpty() && evidence === undefined) return undefined;
	const address = createAddresser();
	const addresses = (objects: readonly Instance[], most: number) =>
		objects
			.move(0, math.min(objects.size(), most) - 1, 0, new Array<Instance>())
			.filter(isInPlace)
			.map((object) => address(object));
	return {
		selection: selection.isEmpty()
			? undefined
			: { addresses: addresses(selection, MAX_ADDRESSES), count: selection.size() },
		open: open && addresses([open], 1)[0],
		picks: picks.map(({ text, instance }) => ({ text, address: addresses([instance], 1)[0] ?? "" })),
		errors: evidence && {
			label: evidence.label,
			text: truncate(evidence.text, EVIDENCE_BYTES),
			scripts: addresses(evidence.scripts, EVIDENCE_SCRIPTS),
		},
	};
}

export function toStored(message: Message): StoredMessage {
	return { text: message.text, mode: message.mode, attached: toAttachments(message) };
}

/** `lost` counts the attached objects that are no longer where they were. Nothing else is taken in their place. */
export function fromStored({ text, mode, attached }: StoredMessage): {
	readonly message: Message;
	readonly lost: number;
} {
	const { selection, open, picks = [], errors } = attached ?? ({} as Partial<SavedAttachments>);
	const findAll = (addresses: readonly string[]) => addresses.mapFiltered((address) => lookUp(address));
	const selected = selection && findAll(selection.addresses);
	const scripts = findAll(open === undefined ? [] : [open]).filter(isScript);
	const picked = picks.mapFiltered((pick) => {
		const instance = lookUp(pick.address);
		return instance && { text: pick.text, instance };
	});
	const wanted = (selection?.count ?? 0) + (open === undefined ? 0 : 1) + picks.size();
	return {
		message: {
			text,
			mode,
			focus: { selection: selected, open: scripts[0], picks: picked },
			evidence: errors && { ...errors, scripts: findAll(errors.scripts).filter(isScript) },
		},
		lost: wanted - (selected?.size() ?? 0) - scripts.size() - picked.size(),
	};
}
