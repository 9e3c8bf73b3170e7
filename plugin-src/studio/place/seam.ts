// Studio has no sandbox for data stores or purchases. So a game gets those two services from one module, its seam,
// which hands out stand-ins during a test.
import { readText } from "./script-text";
import { serviceNamed } from "./services";

export const SEAM_NAME = "StudwrightServices";
export const SEAM_PARENT = "ReplicatedStorage";
export const SEAM_ADDRESS = `${SEAM_PARENT}.${SEAM_NAME}`;

export const SEAM_SERVICES = ["DataStoreService", "MarketplaceService"] as const;
export type SeamService = (typeof SEAM_SERVICES)[number];

/** Games keep their copy for good, so the stand-ins must always answer to this text. */
export const SEAM_TEXT = `-- Scripts get these two services here, so that a test in Studio can use throwaway saves and pretend purchases.
-- At any other time, and always in a live game, they are the real ones.
local services = {
	DataStoreService = game:GetService("DataStoreService"),
	MarketplaceService = game:GetService("MarketplaceService"),
}
if game:GetService("RunService"):IsStudio() then
	local standIns = game:GetService("ReplicatedFirst"):FindFirstChild("StudwrightStandIns", true)
	if standIns then
		require(standIns).replace(services)
	end
end
return services
`;

/** What `require` would be given. */
export function findSeam(): Instance | undefined {
	return serviceNamed(SEAM_PARENT)?.FindFirstChild(SEAM_NAME);
}

function withoutStyle(text: string): string {
	return text.gsub("%-%-[^%[][^\n]*", "")[0].gsub("'", '"')[0].gsub("[%s,]", "")[0];
}

/** A formatter may have been at it. Any other change, and it is no longer known to keep a test from the real services. */
export function isSeamText(text: string): boolean {
	return text.size() < 4 * SEAM_TEXT.size() && withoutStyle(text) === withoutStyle(SEAM_TEXT);
}

export function hasSoundSeam(): boolean {
	const seam = findSeam();
	return seam?.IsA("ModuleScript") === true && isSeamText(readText(seam));
}
