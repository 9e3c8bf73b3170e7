import { useEffect, useState } from "@rbxts/react";
import type { SlashCommandView } from "../../store/view";
import { useStores } from "../use-store";
import { useWidget } from "../widget-context";
import { findTrigger, type Trigger } from "./trigger";

export function matchingCommands(all: readonly SlashCommandView[], query: string): SlashCommandView[] {
	return all.filter(({ name }) => name.sub(1, query.size()) === query.lower());
}

/** Follows the @ or / word that is being typed. `replace` puts other text in that word's place. */
export function useSuggestions(replace: (trigger: Trigger, text: string) => void) {
	const { commands } = useWidget();
	const { slashCommands, mentionOptions } = useStores();
	const [trigger, setTrigger] = useState<Trigger>();
	const mention = trigger?.kind === "mention" && trigger.query;
	useEffect(() => commands.searchMentions(mention === false ? undefined : mention), [mention]);

	const pick = (index: number) => {
		if (trigger === undefined) return;
		const word =
			trigger.kind === "mention"
				? `@${commands.pickMention(index) ?? trigger.query}`
				: `/${matchingCommands(slashCommands(), trigger.query)[index].name}`;
		setTrigger(undefined);
		replace(trigger, `${word} `);
	};

	/**
	 * Handles Enter, and returns whether it was consumed. It is not if nothing matches, or a command is typed in full.
	 */
	const pickTop = (): boolean => {
		if (trigger === undefined) return false;
		if (trigger.kind === "command") {
			const matches = matchingCommands(slashCommands(), trigger.query);
			if (matches.isEmpty() || matches.some(({ name }) => name === trigger.query.lower())) return false;
		} else if (mentionOptions()?.isEmpty()) {
			return false;
		} else if (mentionOptions() === undefined) {
			replace({ ...trigger, start: trigger.stop }, "");
			return true;
		}
		pick(0);
		return true;
	};

	return {
		trigger,
		pick,
		pickTop,
		follow: (box: TextBox) =>
			setTrigger(
				box.CursorPosition > 0 ? findTrigger(box.Text, math.min(box.CursorPosition, box.Text.size() + 1)) : undefined,
			),
		dismiss: () => setTrigger(undefined),
	};
}
