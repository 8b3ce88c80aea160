import type { ReactNode } from 'react';
import { create } from 'zustand';
import { isTransient, type Problem } from '../../shared/problem';
import { commonText } from '../../shared/text/common';
import { windowText } from '../../shared/text/window';
import type { MenuItem, MenuPosition } from '../ui/Menu';
import { problemOf } from './ipc';

/** A button on an alert. Choosing it dismisses the alert. */
export interface AlertAction {
  readonly label: string;
  readonly run: () => unknown;
}

export interface Alert {
  readonly title: string;
  readonly problem?: Problem;
  readonly isWarning?: boolean;
  readonly actions?: readonly AlertAction[];
}

interface ShellState {
  readonly dialog: ReactNode;
  /** Takes the place of the folder tree and the rows, as search results do. */
  readonly view: ReactNode;
  /** Takes the place of the table alone. */
  readonly rowsView: ReactNode;
  readonly menu:
    { readonly label: string; readonly groups: MenuItem[][]; readonly at: MenuPosition } | undefined;
  readonly alert: Alert | undefined;
}

export const useShell = create<ShellState>(() => ({
  dialog: undefined,
  view: undefined,
  rowsView: undefined,
  menu: undefined,
  alert: undefined,
}));

export const showDialog = (dialog: ReactNode): void => useShell.setState({ dialog });
export const closeDialog = (): void => showDialog(undefined);
export const showView = (view: ReactNode): void => useShell.setState({ view });
export const showRowsView = (rowsView: ReactNode): void => useShell.setState({ rowsView });
/** A line among the jobs, until it is dismissed or another replaces it. */
export const showAlert = (alert: Alert | undefined): void => useShell.setState({ alert });

export function showMenu(label: string, groups: MenuItem[][], at: MenuPosition): void {
  if (groups.some((group) => group.length > 0)) useShell.setState({ menu: { label, groups, at } });
}

export function showError(error: unknown, title: string = windowText.failed, retry?: () => void): void {
  const problem = problemOf(error);
  // A password goes missing only when the user declines to give it.
  if (problem.code === 'cancelled' || problem.code === 'password-needed') return;
  const actions = retry && isTransient(problem) ? [{ label: commonText.tryAgain, run: retry }] : [];
  showAlert({ title, problem, actions });
}

/** Runs an action of the user's, and shows what goes wrong. */
export function attempt(action: () => unknown, title?: string): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) =>
    showError(error, title, () => attempt(action, title)),
  );
}
