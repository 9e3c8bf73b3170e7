import { requiredModules } from "../../analysis/required-modules";
import type { Source } from "../../analysis/search/code-index";
import { Families } from "../../analysis/search/families";
import { isSpecific, toQuery } from "../../analysis/search/query";
import { rankPieces, type Ranked } from "../../analysis/search/rank";
import { modulesByName } from "../../analysis/search/standing";
import type { Vocabulary } from "../../analysis/search/vocabulary";
import type { Pacer } from "../../std/pacer";
import type { SelectedCode } from "../../studio/host/editor";
import { isScript, type AnyScript } from "../../studio/place/script-text";
import type { Excerpts } from "./excerpts";

/** Of the room that is left: what a script that the message points at may take if it is whole, and if it is not. */
const POINTED_SHARE = { whole: 0.7, parts: 0.45 };
const MAX_SCRIPTS_INSIDE = 8;
/** A script as small as this is shown whole or not at all. */
const SMALL_SCRIPT_BYTES = 1800;
/** Code that the request does not call for is added only up to this size. */
const PADDED_BYTES = 20_000;
/** If less than this share of such code fits, what is wanted is unlikely to be among it, and none is added. */
const MIN_PADDED_SHARE = 0.6;
/** For a request that says nothing of where to look, such as a follow-up. */
const VAGUE_BYTES = 10_000;
const HEADING_BYTES = 100;
const MAX_MISFITS = 30;
/** The modules of this many scripts are looked up, since that takes a parse of each. */
const MAX_REQUIRERS = 4;
/** What near copies may take: those of one script, and all together. More would tell nothing new, and crowd out other code. */
const COPY_BYTES = { family: 1500, all: 6000 };
/** Telling a near copy takes a pass over its words, so the search for other code ends after this many. */
const MAX_LEFT_OUT = 150;
/** The modules that the best few scripts use: how many of those count, how large each module may be, and all together. */
const USED = { users: 5, bytesEach: 3000, bytes: 12_000 };

/** What a chat has been working on. */
export interface Recent {
	/** Its last request. */
	readonly text: string;
	/** The scripts that it has changed. */
	readonly scripts: readonly Instance[];
}

export interface CodeRequest {
	readonly text: string;
	/** The errors that go with it. */
	readonly errors: string;
	readonly pointedAt: readonly Instance[];
	/** The lines that are selected in the editor. */
	readonly code?: SelectedCode;
	readonly recent?: Recent;
}

/** A script that matches the request, and is not shown because it is much like `head`. */
export interface NearCopy {
	readonly source: Source;
	readonly head: Source;
}

/** Decides which code a request is shown, in the order of these methods. Each takes the size that `excerpts` may reach. */
export class CodeChoice {
	public readonly ranked: readonly Ranked[];
	public readonly leftOut: NearCopy[] = [];
	private readonly families: Families;
	private readonly familyBytes = new Map<Source, number>();
	private copyBytes = 0;
	private readonly sourceOf = new Map<Instance, Source>();
	private readonly scripts: AnyScript[] = [];
	private readonly pointed: readonly Source[];
	private readonly inside: readonly Source[];
	private readonly maxRankedBytes: number;

	/** Yields. */
	public constructor(
		{ text, errors, pointedAt, code, recent }: CodeRequest,
		private readonly sources: readonly Source[],
		vocabulary: Vocabulary,
		private readonly excerpts: Excerpts,
		private readonly pace: Pacer,
	) {
		this.families = new Families(pace);
		const holders = new Set(pointedAt);
		const isInside = (at: Instance | undefined): boolean =>
			at !== undefined && (holders.has(at) || isInside(at.Parent));
		const inside: AnyScript[] = [];
		for (const source of sources) {
			for (const target of source.scripts) {
				pace();
				this.sourceOf.set(target, source);
				this.scripts.push(target);
				if (!holders.isEmpty() && isInside(target.Parent)) inside.push(target);
			}
		}
		const pointed = pointedAt.filter(isScript);
		[this.pointed, this.inside] = [this.toSources(pointed), this.toSources(inside)];
		const attended = new Set<Instance>([...pointed, ...inside, ...(recent?.scripts ?? [])]);
		const query = toQuery(`${text}\n${errors}`, recent?.text ?? "", vocabulary, pace);
		this.maxRankedBytes = isSpecific(query) ? math.huge : VAGUE_BYTES;
		const selected = code === undefined ? "" : `${code.script.Name}:${code.startLine}: `;
		this.ranked = rankPieces(sources, query, { text: `${selected}\n${errors}\n${text}`, attended }, pace);
	}

	/** The scripts that the message points at: whole if that leaves room for other code, and otherwise their best pieces. */
	public addPointed(limit: number): void {
		const { excerpts } = this;
		const within = (share: number) => excerpts.bytes + (limit - excerpts.bytes) * share;
		for (const source of this.pointed) {
			if (excerpts.add(source, source.pieces, within(POINTED_SHARE.whole))) continue;
			const best = this.ranked.filter((each) => each.source === source);
			this.addEach([...best, ...source.pieces.map((piece) => ({ source, piece }))], within(POINTED_SHARE.parts));
		}
	}

	/** Small scripts inside what the message points at, and the modules that the pointed ones require. */
	public addNear(limit: number): void {
		const { excerpts } = this;
		const near = math.min(excerpts.bytes + (limit - excerpts.bytes) * POINTED_SHARE.parts, PADDED_BYTES);
		this.inside.forEach((source, index) => index < MAX_SCRIPTS_INSIDE && excerpts.add(source, source.pieces, near));
		this.addRequired(near);
	}

	public addRanked(limit: number): void {
		this.addEach(this.ranked, math.min(limit, this.maxRankedBytes));
	}

	/** With room to spare: the small modules that the best scripts use, and then those that these use. New code must go by them. */
	public addUsed(given: number): void {
		const { excerpts } = this;
		const limit = math.min(given, excerpts.bytes + USED.bytes, this.maxRankedBytes);
		const modules = modulesByName(this.sources, this.pace);
		const users = excerpts
			.sources()
			.filter((source) => this.families.headOf(source) === source)
			.move(0, USED.users - 1, 0, []);
		const isAdded = (source: Source) =>
			source.text.size() <= USED.bytesEach && excerpts.add(source, source.pieces, limit);
		let index = 0;
		while (index < users.size()) {
			for (const name of [...users[index++].modules].sort()) {
				const module = modules.get(name);
				if (module !== undefined && module !== false && isAdded(module) && !users.includes(module)) users.push(module);
			}
		}
	}

	/** With room to spare: the rest of the scripts that are shown in part, what they require, and a small place's other scripts. */
	public addPadding(given: number): void {
		const { excerpts, sources } = this;
		const limit = math.min(given, PADDED_BYTES);
		for (const source of excerpts.sources()) excerpts.add(source, source.pieces, limit);
		this.addRequired(limit);
		// That spares a request when the words did not match.
		const rest = sources.filter((source) => !excerpts.isWhole(source));
		const restBytes = rest.reduce((bytes, { text }) => bytes + text.size() + HEADING_BYTES, 0);
		if (limit - excerpts.bytes < restBytes * MIN_PADDED_SHARE) return;
		for (const source of rest) excerpts.add(source, source.pieces, limit);
	}

	private addEach(ranked: readonly Ranked[], limit: number): void {
		const { excerpts } = this;
		let misfits = 0;
		for (const { source, piece } of ranked) {
			if (excerpts.has(source, piece)) continue;
			const head = this.pointed.includes(source) ? source : this.families.headOf(source);
			const [before, spent] = [excerpts.bytes, this.familyBytes.get(head) ?? 0];
			if (head !== source && (spent >= COPY_BYTES.family || this.copyBytes >= COPY_BYTES.all)) {
				if (!this.leftOut.some((each) => each.source === source)) this.leftOut.push({ source, head });
				if (this.leftOut.size() >= MAX_LEFT_OUT) return;
				continue;
			}
			const isSmall = source.text.size() <= SMALL_SCRIPT_BYTES;
			const fits = (isSmall && excerpts.add(source, source.pieces, limit)) || excerpts.add(source, [piece], limit);
			if (head !== source) {
				this.familyBytes.set(head, spent + excerpts.bytes - before);
				this.copyBytes += excerpts.bytes - before;
			}
			if (!fits && ++misfits > MAX_MISFITS) return;
		}
	}

	private addRequired(limit: number): void {
		const { excerpts } = this;
		if (excerpts.bytes >= limit) return;
		const whole = excerpts.sources().filter((source) => excerpts.isWhole(source));
		for (const { scripts } of whole.filter((_, index) => index < MAX_REQUIRERS)) {
			const modules = this.toSources(requiredModules(scripts[0], this.scripts, this.pace));
			for (const source of modules) excerpts.add(source, source.pieces, limit);
		}
	}

	/** In the same order, each once. The script that was meant comes first among its twins. */
	private toSources(scripts: readonly AnyScript[]): Source[] {
		const [found, seen] = [new Array<Source>(), new Set<Source>()];
		for (const target of scripts) {
			const source = this.sourceOf.get(target);
			if (source === undefined || seen.has(source)) continue;
			seen.add(source);
			found.push(source);
			source.scripts.unshift(source.scripts.remove(source.scripts.indexOf(target))!);
		}
		return found;
	}
}
