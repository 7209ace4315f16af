/** What is left of a budget. It is kept in two parts (Knuth's two-sum), so that spending and refunds do not wear it away. */
export class Balance {
  private room: number;
  private lost = 0;
  private readonly slack: number;

  /** The budget may be passed by `slack`. */
  constructor(budget: number, slack: number) {
    this.room = budget;
    this.slack = slack;
  }

  covers(cost: number): boolean {
    return cost - this.room <= this.lost + this.slack;
  }

  spend(cost: number): void {
    const { room } = this;
    const left = room - cost;
    const change = left - room;
    const error = this.lost + (room - (left - change) - (cost + change));
    this.room = left + error;
    this.lost = error - (this.room - left);
  }
}
