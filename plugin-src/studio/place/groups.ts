import { isInPlace } from "./services";

const PREFIX = "Selection#";
/** Older ones are forgotten, so that they hold on to no objects. */
const MAX_GROUPS = 50;

const groups: { readonly address: string; readonly members: readonly Instance[] }[] = [];

/** One address for any number of objects. It is kept in memory only, and random so that a stale one matches nothing. */
export function addressOfGroup(members: readonly Instance[]): string {
	const address = PREFIX + "%05x".format(math.random(0, 0xfffff));
	if (groups.push({ address, members }) > MAX_GROUPS) groups.shift();
	return address;
}

export function isGroupAddress(address: string): boolean {
	return address.sub(1, PREFIX.size()) === PREFIX;
}

/** Those of its members that are still in the place. Nothing for any other address. */
export function groupAt(address: string): Instance[] | undefined {
	return groups.find((group) => group.address === address)?.members.filter(isInPlace);
}
