#!/usr/bin/env bash
# Usage: setup.sh FOLDER
# Installs @tensorflow/tfjs-node-gpu in FOLDER, with its own binding compiled against conda-forge's libtensorflow for the
# processor. It needs micromamba and g++. After `source FOLDER/activate`, `--backend tfjs` runs on it.
set -euo pipefail
headers=$(cd "$(dirname "$0")/../.." && pwd)/node_modules/node-api-headers/include
mkdir -p "${1:?usage: setup.sh FOLDER}"
cd "$1"

[ -d conda ] || micromamba create --quiet --yes --prefix "$PWD/conda" --channel conda-forge 'libtensorflow=2.19.*=cpu*' >/dev/null
echo '{}' >package.json
npm install --ignore-scripts --no-audit --no-fund --loglevel=error @tensorflow/tfjs-node-gpu@4.22.0 >/dev/null

package=node_modules/@tensorflow/tfjs-node-gpu
mkdir -p "$package/lib/napi-v8"
g++ -std=c++17 -O1 -w -shared -fPIC -DNAPI_VERSION=8 -DNODE_GYP_MODULE_NAME=tfjs_binding -I "$headers" -I conda/include \
  "$package"/binding/*.cc -L conda/lib -ltensorflow -ltensorflow_framework -o "$package/lib/napi-v8/tfjs_binding.node"

# The library needs a newer libstdc++ than Node would load.
cat >activate <<END
export NODE_PATH="$PWD/node_modules" LD_LIBRARY_PATH="$PWD/conda/lib" TF_CPP_MIN_LOG_LEVEL=2
END
