import type { Studio } from "../../studio/driver/studio.ts";

/** Objects by path, parents first: a class, or a class with its source and properties. `#2` makes a namesake. */
export type Place = Record<string, string | [className: string, source: string | undefined, properties?: object]>;

export interface Found {
	path: string;
	line: number;
	severity: "error" | "warning";
	rule: string;
	message: string;
	fix: string;
}

const REPORT = `local function report(findings)
	local plain = {}
	for index, finding in findings do
		plain[index] = table.clone(finding)
		plain[index].target, plain[index].path = nil, finding.target:GetFullName()
	end
	return plain
end
local pace = import("std/pacer").createPacer()`;

export async function build(studio: Studio, place: Place): Promise<void> {
	const objects = Object.entries(place).map(([path, spec]) => {
		const [className, source, properties] = typeof spec === "string" ? [spec] : spec;
		return { names: path.replace(/#\d$/, "").split("."), className, source, properties };
	});
	await studio.luau(
		`for _, spec in input do
			local parent = game:GetService(spec.names[1])
			for index = 2, #spec.names - 1 do parent = parent:FindFirstChild(spec.names[index]) end
			local object = Instance.new(spec.className)
			object.Name = spec.names[#spec.names]
			if spec.source then object.Source = spec.source end
			for name, value in spec.properties or {} do object[name] = value end
			object.Parent = parent
		end`,
		objects,
	);
}

const CLEAR = `for _, names in input do
	local object = game:GetService(names[1])
	for index = 2, #names do object = object and object:FindFirstChild(names[index]) end
	if object then object:Destroy() end
end`;

/** Takes out what `build` has put in. */
export async function remove(studio: Studio, place: Place): Promise<void> {
	await studio.luau(
		CLEAR,
		Object.keys(place).map((path) => path.replace(/#\d$/, "").split(".")),
	);
}

/** The findings for every script in the place. */
export async function checkPlace(studio: Studio): Promise<Found[]> {
	const code = `${REPORT}
		return report(import("checks/check-scripts").checkScripts(import("studio/place/place-index").allScripts(pace), pace))`;
	return Object.values(await studio.inPlugin<Found[]>(code));
}

/** The findings that the current request of `runActions` brought. */
export async function checkRequest(studio: Studio): Promise<Found[]> {
	const code = `${REPORT} return report(import("checks/check-changes").checkChanges(_G.request.history:pastOf(_G.request.changes), pace))`;
	return Object.values(await studio.inPlugin<Found[]>(code));
}

export const verdicts = (findings: Found[]) => findings.map(({ severity, rule }) => `${severity} ${rule}`);
