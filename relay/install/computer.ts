import { homedir, release } from "node:os";

export interface Computer {
	readonly platform: NodeJS.Platform;
	readonly home: string;
	readonly environment?: Readonly<Record<string, string | undefined>>;
	/** Under WSL, where Windows' drive C usually is. */
	readonly windowsDrive?: string;
}

export function thisComputer(): Computer {
	const { platform, env: environment } = process;
	const isWsl = environment.WSL_DISTRO_NAME !== undefined || /microsoft/i.test(release());
	return { platform, home: homedir(), environment, windowsDrive: isWsl ? "/mnt/c" : undefined };
}
