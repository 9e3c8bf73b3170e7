// A long job is one request whose plan comes in stages. A plan with `"more": true` is followed by another.

/** The stage that a plan is at. A request that is no long job stays at the first. */
export interface Stage {
	/** From 1. */
	readonly number: number;
	/** How many of the plan's steps belong to earlier stages. Those are settled, and their ids are free again. */
	readonly start: number;
	/** The turn whose reply first gave its plan. */
	readonly firstTurn?: number;
	/** Another stage follows it. */
	readonly hasMore: boolean;
	/** The model has promised it, so the job is unfinished while it has no steps. */
	readonly isPromised: boolean;
}

/** Where a job stood whose run is gone, as in a reopened chat. */
export interface ResumedJob {
	readonly goal: string;
	/** The stage that is to be written, or finished. */
	readonly stage: number;
	/** Another is known to follow that one. */
	readonly hasMore: boolean;
}

export const FIRST_STAGE: Stage = { number: 1, start: 0, hasMore: false, isPromised: false };

/** Tells the model how a job goes on, and how it ends. */
export const STAGE_RULES =
	'Give its plan "more": true unless it is the last stage. Ids may start at 1 again. If nothing is left to do, write {"more": false} in a json fence.';

/** Until its own plan says otherwise, a stage is not the last: steps that come with no plan cannot end a job. */
export function promisedStage(number: number, start: number): Stage {
	return { number, start, hasMore: true, isPromised: true };
}
