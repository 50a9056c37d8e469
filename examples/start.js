import { existsSync } from 'node:fs';

function exitWith(message) {
  console.error(message);
  process.exit(1);
}

const port = process.env.PORT || '4173';
if (!/^\d+$/.test(port) || Number(port) > 65535) {
  exitWith(`PORT must be a whole number from 0 to 65535, not "${port}".`);
}
if (!existsSync(new URL('../dist/index.js', import.meta.url))) {
  exitWith('The package is not built. Run "npm run build" first.');
}

// Loaded only now, because the server imports the built package.
const { createExampleServer } = await import('./server.js');
const server = createExampleServer();
server.on('error', (error) =>
  exitWith(
    error.code === 'EADDRINUSE'
      ? `Port ${port} is in use. Choose another, as in "PORT=8080 npm start".`
      : `Cannot listen on port ${port}: ${error.message}`,
  ),
);
server.listen(Number(port), '127.0.0.1', () => {
  console.log(`The example page is at http://127.0.0.1:${server.address().port}/`);
});
