import type { Activity } from "@tslit/base";

/** How this thread tells what its task is doing. It is asked only about a slow one, so a quick one pays nothing. */
export const running: { describe?: () => Activity } = {};
