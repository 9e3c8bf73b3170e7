/** The build replaces this file with `scripts/held-libraries.mjs`. */
export const loadLibraries = () => import("./libraries");
