import { statSync } from "node:fs";

const POLL_MILLISECONDS = 400;

/**
 * Calls `onChange` once a file has been created, changed, replaced or deleted, and has then stayed the same for one
 * interval. It polls, because `fs.watch` loses track of a file that an editor replaces, and gets no events from a
 * Windows drive under WSL.
 */
export function watchFiles(files: readonly string[], onChange: () => void): void {
	const snapshot = () => files.map(stampOf).join();
	let reported = snapshot();
	let previous = reported;
	setInterval(() => {
		const current = snapshot();
		if (current === previous && current !== reported) {
			reported = current;
			onChange();
		}
		previous = current;
	}, POLL_MILLISECONDS).unref();
}

function stampOf(file: string): string {
	try {
		const stats = statSync(file, { throwIfNoEntry: false });
		return stats === undefined ? "absent" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
	} catch {
		return "unreadable";
	}
}
