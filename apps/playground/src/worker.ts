import { isDrsubError } from 'drsub';
import { choose } from './choose.ts';
import type { Ending, Message, Request, Session } from './messages.ts';
import { depots, masts, ownPlaces } from './places.ts';
import { films, ownRatings } from './ratings.ts';
import { race } from './trap.ts';

const stopper = new AbortController();
const send = (message: Message): void => postMessage(message);
const session: Session = { send, signal: stopper.signal, onWarning: (text) => send({ type: 'warning', text }) };

async function run(request: Request): Promise<Ending> {
  switch (request.sample) {
    case 'depots':
      return choose(depots(request), session);
    case 'masts':
      return choose(masts(request), session);
    case 'places':
      return choose(await ownPlaces(request, session), session);
    case 'films':
      return choose(await films(request, session), session);
    case 'ratings':
      return choose(await ownRatings(request, session), session);
    case 'trap':
      return race(request, session);
  }
}

function endingOf(error: unknown): Ending {
  if (error === stopper.signal.reason || (isDrsubError(error) && error.code === 'interrupted'))
    return { type: 'stopped' };
  return { type: 'failure', text: error instanceof Error ? error.message : String(error) };
}

addEventListener('message', ({ data }: MessageEvent<Request | 'stop'>) => {
  if (data === 'stop') stopper.abort();
  else
    void run(data)
      .catch(endingOf)
      .then((ending) => send({ type: 'end', ending }));
});
