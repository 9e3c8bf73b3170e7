const Color = Enum.StudioStyleGuideColor;
const Modifier = Enum.StudioStyleGuideModifier;

// Studio's style guide has no colour for success.
const OK_ON_DARK = Color3.fromRGB(95, 208, 122);
const OK_ON_LIGHT = Color3.fromRGB(23, 122, 58);

/** The current theme's colours, by the role that each plays in the widget. */
export function readPalette() {
	const theme = settings().Studio.Theme as StudioTheme;
	const color = (name: Enum.StudioStyleGuideColor, modifier: Enum.StudioStyleGuideModifier = Modifier.Default) =>
		theme.GetColor(name, modifier);
	const pane = color(Color.MainBackground);
	const isDark = pane.R + pane.G + pane.B < 1.5;

	return {
		pane,
		header: color(Color.Titlebar),
		card: color(Color.CategoryItem),
		popup: color(Color.Dropdown),
		border: color(Color.Border),
		rowHover: color(Color.Item, Modifier.Hover),
		rowSelected: color(Color.Item, Modifier.Selected),

		text: color(Color.MainText),
		title: color(Color.BrightText),
		secondary: color(Color.SubText),
		disabled: color(Color.DimmedText),
		link: color(Color.LinkText),
		selectedText: color(Color.MainText, Modifier.Selected),

		button: color(Color.Button),
		buttonHover: color(Color.Button, Modifier.Hover),
		buttonText: color(Color.ButtonText),
		accent: color(Color.DialogMainButton),
		accentHover: color(Color.DialogMainButton, Modifier.Hover),
		accentText: color(Color.DialogMainButtonText),
		input: color(Color.InputFieldBackground),
		inputBorder: color(Color.InputFieldBorder),
		checkbox: color(Color.CheckedFieldBackground),
		checkboxBorder: color(Color.CheckedFieldBorder),
		checkboxMark: color(Color.CheckedFieldIndicator),

		ok: isDark ? OK_ON_DARK : OK_ON_LIGHT,
		info: color(Color.InfoText),
		warning: color(Color.WarningText),
		error: color(Color.ErrorText),

		codeBackground: color(Color.ScriptBackground),
		code: color(Color.ScriptText),
		keyword: color(Color.ScriptKeyword),
		string: color(Color.ScriptString),
		number: color(Color.ScriptNumber),
		comment: color(Color.ScriptComment),

		added: color(Color.DiffTextAdditionBackground),
		removed: color(Color.DiffTextDeletionBackground),
		fold: color(Color.DiffTextSeparatorBackground),
		lineNumber: color(Color.DiffLineNum),
	};
}

/** Calls back when the developer picks another theme. Returns its cleanup. */
export function watchTheme(onChange: () => void): () => void {
	const connection = settings().Studio.ThemeChanged.Connect(onChange);
	return () => connection.Disconnect();
}
