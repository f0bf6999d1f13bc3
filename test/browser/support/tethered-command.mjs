// The built command, which ends when its standard input closes: a test runner that is killed runs no hook to stop it.
process.stdin.on('close', () => process.exit(1));
process.stdin.resume().unref();
await import('../../../dist/cli.mjs');
