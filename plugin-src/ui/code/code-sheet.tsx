import React, { useMemo, useState } from "@rbxts/react";
import { countLines } from "../../std/text";
import { counted } from "../../std/wording";
import { Button } from "../controls/button";
import { SheetFrame } from "../controls/sheet";
import { CodeView } from "./code-view";
import { highlight } from "./highlight";
import { TextSheet } from "./text-sheet";

interface CodeSheetProps {
	readonly code: string;
	readonly language: string;
	readonly onBack: () => void;
	readonly footer?: React.ReactNode;
}

/** Highlighted code. A focused TextBox would show the RichText tags, so [Select] switches to a plain copy. */
export function CodeSheet({ code, language, onBack, footer }: CodeSheetProps) {
	const rows = useMemo(() => highlight(code, language), [code, language]);
	const [selecting, setSelecting] = useState(false);
	const title = `Code · ${counted(countLines(code), "line")}`;
	if (selecting) return <TextSheet title={title} text={code} role="code" onBack={() => setSelecting(false)} />;
	return (
		<SheetFrame
			title={title}
			onBack={onBack}
			tools={<Button order={1} text="Select" onClick={() => setSelecting(true)} />}
			footer={footer}
		>
			<CodeView rows={rows} />
		</SheetFrame>
	);
}
