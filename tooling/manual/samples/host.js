// One process runs script after script, since loading the library costs more than most samples do.
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';

process.on('message', async ({ path, folder }) => {
  const printed = [];
  console.log = (...values) => printed.push(format(...values));
  try {
    process.chdir(folder);
    await import(pathToFileURL(path).href);
    process.send({ output: printed.join('\n') });
  } catch (error) {
    process.send({ failure: String(error?.stack ?? error) });
  }
});
