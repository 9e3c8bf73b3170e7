import React, { useLayoutEffect, useMemo, useRef, useState } from "@rbxts/react";
import { toLf, toValidUtf8 } from "../../std/text";
import { Button } from "../controls/button";
import { Scroller } from "../controls/scroller";
import { COPY_HINT, Selectable, selectAll } from "../controls/selectable";
import { Pager, SheetFooter, SheetFrame } from "../controls/sheet";
import { LABEL_BYTES, splitText } from "../text/drawable";

interface TextSheetProps {
	readonly title: string;
	readonly text: string;
	readonly role: "body" | "code";
	/** It is there to be read, so nothing is selected until the developer asks. */
	readonly isForReading?: boolean;
	readonly onBack: () => void;
}

/** Selectable text for copying, with its tabs kept. Text too long for one TextBox is split into pages. */
export function TextSheet({ title, text, role, isForReading = false, onBack }: TextSheetProps) {
	const pages = useMemo(() => splitText(toValidUtf8(toLf(text)), LABEL_BYTES), [text]);
	const [page, setPage] = useState(0);
	const index = math.min(page, pages.size() - 1);
	const boxRef = useRef<TextBox>();
	useLayoutEffect(() => (isForReading ? undefined : selectAll(boxRef.current)), [index, text]);
	return (
		<SheetFrame
			title={title}
			onBack={onBack}
			tools={<Pager order={1} index={index} count={pages.size()} onChange={setPage} />}
			footer={
				<SheetFooter status={COPY_HINT}>
					<Button order={1} text="Select all" onClick={() => selectAll(boxRef.current)} />
				</SheetFooter>
			}
		>
			<Scroller key={`Page${index}`}>
				<Selectable role={role} text={pages[index]} boxRef={boxRef} />
			</Scroller>
		</SheetFrame>
	);
}
