export { KeelClient, type ListOptions } from "./client.js";
export { type ErrorCode, KeelError } from "./errors.js";
export type * from "./events.js";
export type { FollowOptions } from "./follow.js";
export type { Handler, Handlers } from "./handlers.js";
export { type CallOptions, type ClientOptions, DEFAULT_URL } from "./transport.js";
export type { PromptOptions } from "./turn.js";
export type * from "./types.js";
