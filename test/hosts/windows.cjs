// Loaded with --require, it shows a process the folder in WINDOWS_DRIVE as drive C: of Windows. The files in that
// folder have names in lower case.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require("node:fs");
const url = require("node:url");

const isOnDrive = (path) => typeof path === "string" && /^c:([\\/]|$)/i.test(path);
const onHost = (path) => process.env.WINDOWS_DRIVE + path.slice(2).replaceAll("\\", "/").toLowerCase();

for (const name of ["statSync", "existsSync", "readFileSync", "readdirSync", "openSync", "watch", "watchFile"]) {
  const real = fs[name];
  fs[name] = (path, ...rest) => real(isOnDrive(path) ? onHost(path) : path, ...rest);
}

// Windows gives the drive in upper case, however it was asked.
const { native } = fs.realpathSync;
const realpath = (path) => (isOnDrive(path) ? `C:${path.slice(2).replaceAll("/", "\\")}` : native(path));
fs.realpathSync = Object.assign(realpath, { native: realpath });

const { fileURLToPath, pathToFileURL } = url;
url.fileURLToPath = (uri) => fileURLToPath(uri, { windows: true });
url.pathToFileURL = (path) => pathToFileURL(path, { windows: isOnDrive(path) });

// tsserver's TypeScript, and the language server's own.
for (const name of ["typescript", "#typescript"]) require(name).sys.useCaseSensitiveFileNames = false;
