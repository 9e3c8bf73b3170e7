import { counted } from "../../std/wording";

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30 * DAY;

/** "Just now", "2 min ago", "3 days ago". Both times are Unix seconds. */
export function timeAgo(time: number, now: number): string {
	const seconds = now - time;
	if (seconds < MINUTE) return "Just now";
	if (seconds < HOUR) return `${math.floor(seconds / MINUTE)} min ago`;
	if (seconds < DAY) return `${counted(math.floor(seconds / HOUR), "hour")} ago`;
	if (seconds < MONTH) return `${counted(math.floor(seconds / DAY), "day")} ago`;
	return `${counted(math.floor(seconds / MONTH), "month")} ago`;
}
