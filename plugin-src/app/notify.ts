/** Adds a notice to whichever chat is open. */
export type Notify = (tone: "info" | "warning" | "error", text: string) => void;
