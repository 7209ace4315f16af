import { preview } from 'vite';
import { app, dist } from './paths.js';

/** Serves the built site on this machine alone, as a static host would. */
export async function serveSite(base, port) {
  const server = await preview({
    configFile: false,
    root: app,
    base,
    appType: 'mpa',
    build: { outDir: dist },
    preview: { host: '127.0.0.1', port },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
