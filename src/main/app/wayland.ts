export function isWaylandSession(): boolean {
  const { XDG_SESSION_TYPE, WAYLAND_DISPLAY } = process.env;
  return process.platform === 'linux' && (XDG_SESSION_TYPE === 'wayland' || Boolean(WAYLAND_DISPLAY));
}
