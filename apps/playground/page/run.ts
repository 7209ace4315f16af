import type { Ending, Message, Scene, Standing } from '../src/messages.ts';

/** All that is known of one run. */
export class Run {
  scene: Scene | undefined;
  ending: Ending | undefined;
  readonly standings: Standing[] = [];
  readonly warnings = new Set<string>();

  record(message: Message): void {
    if (message.type === 'scene') this.scene = message.scene;
    else if (message.type === 'standing') this.standings.push(message.standing);
    else if (message.type === 'warning') this.warnings.add(message.text);
    else {
      this.ending = message.ending;
      if (this.ending.type === 'choice') this.standings.push(this.ending.standing);
      if (this.ending.type === 'failure') this.scene = undefined;
    }
  }
}
