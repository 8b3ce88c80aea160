export const desktopRequests = {};

export type DesktopEvents = Record<never, never>;
