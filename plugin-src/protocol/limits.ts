/** Increase this when a change would stop a plugin and a relay of different releases from working together. */
export const PROTOCOL_VERSION = 1;

/** The package's version, which roblox-ts cannot import. A test keeps the two equal. */
export const PLUGIN_VERSION = "0.2.0";

export const DEFAULT_PORT = 31741;

export const LIMITS = {
	/** How long the relay holds a poll. Studio cuts requests that stay silent for much longer. */
	pollHoldSeconds: 15,
	/** The minimum time between two poll replies that carry only text. It keeps a window under 300 requests a minute. */
	textFlushMilliseconds: 250,
	bodyBytes: 4_000_000,
	/** Levels of JSON nesting in a reply or a request. */
	nesting: 40,
	stepsPerReply: 200,
	/** The maximum length of one reply, not counting reasoning. */
	replyCharacters: 1_000_000,
	openTurnsPerWindow: 4,
	windows: 16,
	/** Of a file or a frame, as Studio sends it to the relay. */
	pictureSourceBytes: 10_000_000,
	/** A phone's "16 MP" and "24 MP" photos each have a little more than that. */
	pictureMegapixels: 25,
	/** Of a picture as a model gets it. A turn with the most pictures stays under 1 MB, which any Studio sends. */
	pictureSide: 1024,
	pictureBytes: 180_000,
	picturesPerTurn: 3,
	/** What the largest picture costs with the dearest provider. */
	pictureTokens: 1400,
} as const;
