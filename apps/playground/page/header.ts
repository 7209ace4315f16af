// What ties the page to the manual around it.
import { find } from './dom.ts';

/** Where the manual keeps its reader's choice: `light`, `dark` or `auto`. */
const THEME = 'vitepress-theme-appearance';

/** A browser may be set to refuse storage. */
function stored(theme?: string): string | null {
  try {
    if (theme) localStorage.setItem(THEME, theme);
    return localStorage.getItem(THEME);
  } catch {
    return null;
  }
}

export function setUpHeader(): void {
  // Served alone, the page has no folder above it.
  find('a', 'manual').hidden = new URL('.', location.href).pathname === '/';

  const button = find('button', 'theme');
  const system = matchMedia('(prefers-color-scheme: dark)');
  let theme = stored();
  const isDark = (): boolean => theme === 'dark' || (theme !== 'light' && system.matches);
  const apply = (): void => {
    document.documentElement.className = isDark() ? 'dark' : 'light';
    button.ariaPressed = String(isDark());
  };
  button.addEventListener('click', () => {
    theme = isDark() !== system.matches ? 'auto' : isDark() ? 'light' : 'dark';
    stored(theme);
    apply();
  });
  system.addEventListener('change', apply);
  apply();
}
