export const writeRequests = {};

export type WriteEvents = Record<never, never>;
