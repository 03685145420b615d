const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/**
 * Does `tidy` if the process ends, by a signal too, before the function that this returns is called.
 * Until then a busy thread cannot be interrupted, so it should be called as soon as may be.
 */
export function beforeEnding(tidy: () => void): () => void {
  const handlers = Object.entries(SIGNAL_STATUS).map(([signal, status]) => ({
    signal,
    exit: (): never => process.exit(status),
  }));
  for (const { signal, exit } of handlers) process.on(signal, exit);
  process.on('exit', tidy);
  return () => {
    for (const { signal, exit } of handlers) process.off(signal, exit);
    process.off('exit', tidy);
  };
}
