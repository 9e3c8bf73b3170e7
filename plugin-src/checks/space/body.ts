/** The room that a player needs, in studs. They step over what is lower than `step`, and walk under what is above `height`. */
export const BODY = { step: 1.2, height: 5, width: 2 } as const;
