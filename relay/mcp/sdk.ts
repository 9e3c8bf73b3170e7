// The build keeps the SDK in a file of its own, so that no other command has to parse it.
export { CLIENT_INFO_META_KEY, Server } from "@modelcontextprotocol/server";
export { serveStdio } from "@modelcontextprotocol/server/stdio";
