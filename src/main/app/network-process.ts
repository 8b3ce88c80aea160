import { app } from 'electron';

/**
 * Valise uses no network, so a process for Chromium's network service would only slow the launch.
 * Must be called before the app is ready. Other systems keep the default, as this is tested only on Linux.
 */
export function skipNetworkProcess(): void {
  if (process.platform !== 'linux') return;
  const features = [app.commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2'];
  app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join());
}
