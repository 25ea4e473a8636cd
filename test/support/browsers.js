import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function onPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** A Chrome or Chromium: from CHROME_PATH, from PATH, or else the one inside an npm package. */
export function findChromium() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const installed =
    process.env.CHROME_PATH ||
    onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome') ||
    ['/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'].find(existsSync);
  if (installed) return { executablePath: installed, args };

  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium. Install one, or set CHROME_PATH to it.');
  }
  const folder = unpackChromium();
  // The browser inherits these, and finds the libraries and fonts that a bare machine lacks.
  const libraries = [process.env.LD_LIBRARY_PATH, join(folder, 'al2023/lib')];
  process.env.LD_LIBRARY_PATH = libraries.filter(Boolean).join(delimiter);
  process.env.FONTCONFIG_PATH = join(folder, 'fonts');
  // It comes with no sandbox helper.
  return { executablePath: join(folder, 'chromium'), args: [...args, '--no-sandbox'], shell: true };
}

/** Unpacks it aside and then moves it into place, so that test files which start together never see half of it. */
function unpackChromium() {
  const folder = fileURLToPath(new URL('../../node_modules/.cache/chromium', import.meta.url));
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const aside = mkdtempSync(`${folder}-`);
  // The package writes to the temporary folder, and includes the libraries only if it takes this for AWS Lambda.
  const script = "import('@sparticuz/chromium').then((module) => module.default.executablePath())";
  execFileSync(process.execPath, ['-e', script], {
    cwd: aside,
    env: { TMPDIR: aside, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' },
  });
  // Its own looks under /tmp, and Chromium crashes when it finds no font.
  writeFileSync(
    join(aside, 'fonts/fonts.conf'),
    '<fontconfig><dir prefix="relative">.</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
  );
  try {
    renameSync(aside, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
    rmSync(aside, { recursive: true });
  }
  return folder;
}

export function findFirefox() {
  return process.env.FIREFOX_PATH || onPath('firefox-esr', 'firefox');
}
