export const inspectRequests = {};

export type InspectEvents = Record<never, never>;
