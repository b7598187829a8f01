// Stands in for `Promise` within dist/prettier.js. Prettier is written with `await` for the sake of plugins, but waits
// for nothing, and tsserver needs its answer within the request.
type Settle = (value: unknown) => void;

export class Settled {
  private outcome: { value: unknown; isRejected: boolean } | undefined;

  constructor(run: (resolve: Settle, reject: Settle) => void) {
    const reject: Settle = (value) => (this.outcome ??= { value, isRejected: true });
    try {
      run(
        (value) => (this.outcome ??= value instanceof Settled ? value.outcome : { value, isRejected: false }),
        reject,
      );
    } catch (error) {
      reject(error);
    }
  }

  static resolve(value: unknown): Settled {
    return new Settled((resolve) => resolve(value));
  }

  static all(items: unknown[]): Settled {
    return new Settled((resolve, reject) => {
      const values: unknown[] = [];
      for (const item of items) Settled.resolve(item).then((value) => values.push(value), reject);
      resolve(values);
    });
  }

  then(onValue: Settle, onError: Settle): Settled {
    const { value, isRejected } = this.outcome ?? {
      value: new Error("Prettier waits for something."),
      isRejected: true,
    };
    return new Settled((resolve) => resolve((isRejected ? onError : onValue)(value)));
  }
}
