import { isRojoSyncing } from "../../studio/place/services";
import type { Notify } from "../notify";

const WARNING =
	"Rojo is syncing this place, and will overwrite changes to anything that it manages. Copy them into your files to keep them.";

/** Gives the function to call before a request that may write. It warns once in a window's life. */
export function createRojoWarning(notify: Notify): () => void {
	let hasWarned = false;
	return () => {
		if (hasWarned || !isRojoSyncing()) return;
		hasWarned = true;
		notify("warning", WARNING);
	};
}
