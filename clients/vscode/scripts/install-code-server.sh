#!/bin/sh
# Installs code-server, which is VS Code's workbench and extension host, into the folder given. Linux only.
# Needs ripgrep and a C++ compiler. The packages' own install scripts are skipped, because they download binaries.
set -eu

VERSION=4.100.3 # Runs on Node 20.
target=$1
[ "$(cat "$target/installed" 2>/dev/null)" = "$VERSION" ] && exit 0
ripgrep=$(command -v rg) || { echo "The editor test needs ripgrep (rg) on PATH." >&2; exit 1; }

echo "Installing code-server $VERSION into $target"
mkdir -p "$target"
cd "$target"
rm -rf installed node_modules package-lock.json
echo '{"private": true}' >package.json

# Compile against the headers of the Node that is running, instead of downloading them.
prefix=$(node -p 'path.resolve(process.execPath, "../..")')
[ -d "$prefix/include/node" ] && export npm_config_nodedir="$prefix"
export npm_config_loglevel=error npm_config_audit=false npm_config_fund=false JOBS=max

npm install --ignore-scripts --save-exact "code-server@$VERSION" node-gyp@12.4.0
npm_config_build_from_source=true npm rebuild argon2

cd node_modules/code-server/lib/vscode
npm install --ignore-scripts --omit=dev
npm rebuild @vscode/spdlog native-watchdog node-pty
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
ln -sfn node_modules node_modules.asar
(cd extensions && npm install --ignore-scripts --omit=dev)

cd ../../../..
echo "$VERSION" >installed
