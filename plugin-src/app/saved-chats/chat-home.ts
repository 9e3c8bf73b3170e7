import { digest } from "../../std/digest";
import { isIdKey, type PlaceIdentity } from "../../studio/place/place-identity";
import { readMark, writeMark } from "../../studio/place/place-mark";
import type { ChatBody, ChatHead } from "./format";

// Which place a chat belongs to. A published place is known by its id. Any place is also known by its mark, which holds
// a ticket for each of its chats: "<which chat>.<how far its work has got>". The mark goes along through Save As and
// publishing. A copy has no ticket for a later chat, and a stale one for a chat that has built more since.
// A copy of a file cannot be told from Save As, so it shares the earlier chats until one of the two builds more.

/** A place's chats and drafts, and a few that were deleted from another place's window. */
const MAX_TICKETS = 48;

export type Home = Pick<ChatHead, "placeKey" | "place" | "ticket">;

/** How a chat stands to the open place. */
export type Belonging = "here" | "uncertain" | "elsewhere";

function short(text: string): string {
	return digest(text).sub(-6).gsub("%-", "0")[0];
}

function chatOf(ticket: string): string {
	return ticket.split(".")[0];
}

export function homeOf({ placeKey, place, ticket }: Home): Home {
	return { placeKey, place, ticket };
}

function holdsTicket({ mark }: PlaceIdentity, { ticket }: Home): boolean {
	return ticket !== undefined && mark.includes(ticket);
}

export function belonging(home: Home, place: PlaceIdentity): Belonging {
	const { placeKey, ticket } = home;
	if (place.isPublished && placeKey === place.key) return "here";
	const isPublishedApart = place.isPublished && isIdKey(placeKey);
	if (holdsTicket(place, home) && !isPublishedApart) return "here";
	const sharesPast = ticket !== undefined && place.mark.some((held) => chatOf(held) === chatOf(ticket));
	const isNamesake = placeKey === place.key || placeKey === `name ${place.name}`;
	return sharesPast || isNamesake ? "uncertain" : "elsewhere";
}

/** Whether the chat may go to make room for this place's. One that came along in a copy may still be the original's. */
export function takesRoom(home: Home, place: PlaceIdentity): boolean {
	return belonging(home, place) === "here" && home.placeKey === keyOf(place);
}

/** A template's id is no place's own, so it is never stored. */
function keyOf({ isPublished, key, name }: PlaceIdentity): string {
	return isPublished ? key : `name ${name}`;
}

/** The open place as a chat's home. `before` is its home so far. */
export function homeIn(place: PlaceIdentity, id: string, body: ChatBody, before?: Home): Home {
	const latest = body.reviews[body.reviews.size() - 1] as ChatBody["reviews"][number] | undefined;
	const work = latest === undefined ? "" : `${latest.requestId} ${latest.entries.size()}`;
	// A chat that goes on in a file saved from a published place is still that place's too.
	const keepsId = !place.isPublished && before !== undefined && isIdKey(before.placeKey) && holdsTicket(place, before);
	return {
		placeKey: keepsId ? before.placeKey : keyOf(place),
		place: place.name,
		ticket: `${short(id)}.${short(work)}`,
	};
}

/** The home with the place's id, if the chat is from before this place was published. */
export function publishedHome(home: Home, place: PlaceIdentity): Home | undefined {
	if (!place.isPublished || isIdKey(home.placeKey) || !holdsTicket(place, home)) return undefined;
	return { ...homeOf(home), placeKey: place.key };
}

/** Puts a chat's ticket in the place's mark, in place of its last one. Without a ticket, it only takes that out. */
export function markChat(id: string, ticket: string | undefined): void {
	const tickets = readMark().filter((held) => chatOf(held) !== short(id));
	if (ticket !== undefined) tickets.push(ticket);
	writeMark(tickets.filter((_, index) => index >= tickets.size() - MAX_TICKETS));
}
