/**
 * The inspector holds the promise of an evaluation weakly. If the app was interrupted for it and
 * collects garbage before it is idle again, the call fails although it ran.
 */
export function keepRecentPromises(app) {
  return app.evaluate(() => {
    const recent = [];
    let count = 0;
    const { promiseHooks } = process.getBuiltinModule('node:v8');
    promiseHooks.onInit((promise) => void (recent[count++ % 10_000] = promise));
  });
}
