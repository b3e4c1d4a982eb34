#!/usr/bin/env bash
# Usage: setup-tensorflow.sh FOLDER [cuda|cpu] [VERSION]
# Installs @tensorflow/tfjs-node-gpu in FOLDER, and compiles its binding against conda-forge's libtensorflow, by default
# 2.19 with CUDA and cuDNN. It needs Linux, micromamba and g++, and for a GPU only NVIDIA's driver.
# After `source FOLDER/activate`, `--backend tfjs` runs on it.
set -euo pipefail
usage="usage: setup-tensorflow.sh FOLDER [cuda|cpu] [VERSION]"
folder=${1:?$usage}
build=${2:-cuda}
version=${3:-2.19}
[[ $build == cuda || $build == cpu ]] || { echo "$usage" >&2 && exit 2; }
for tool in micromamba g++ npm; do
  command -v "$tool" >/dev/null || { echo "setup-tensorflow.sh needs $tool on the path." >&2 && exit 1; }
done
mkdir -p "$folder"
cd "$folder"

# The override lets a machine without the driver, such as one that builds an image, install the CUDA build.
[ -d conda ] || CONDA_OVERRIDE_CUDA=${CONDA_OVERRIDE_CUDA:-12.9} micromamba create --quiet --yes --prefix "$PWD/conda" \
  --channel conda-forge "libtensorflow=$version.*=$build*" >/dev/null
[ -f package.json ] || echo '{}' >package.json
npm install --ignore-scripts --no-audit --no-fund --loglevel=error @tensorflow/tfjs-node-gpu@4.22.0 node-api-headers@1 >/dev/null

package=node_modules/@tensorflow/tfjs-node-gpu
mkdir -p "$package/lib/napi-v8"
g++ -std=c++17 -O2 -w -shared -fPIC -DNAPI_VERSION=8 -DNODE_GYP_MODULE_NAME=tfjs_binding \
  -I node_modules/node-api-headers/include -I conda/include "$package"/binding/*.cc \
  -L conda/lib -ltensorflow -ltensorflow_framework -o "$package/lib/napi-v8/tfjs_binding.node"

# The library needs a newer libstdc++ than Node would load. Without growth, TensorFlow takes all of the GPU's memory.
cat >activate <<END
export NODE_PATH="$PWD/node_modules" LD_LIBRARY_PATH="$PWD/conda/lib\${LD_LIBRARY_PATH:+:\$LD_LIBRARY_PATH}"
export TF_CPP_MIN_LOG_LEVEL=2 TF_FORCE_GPU_ALLOW_GROWTH=true XLA_FLAGS="--xla_gpu_cuda_data_dir=$PWD/conda"
END
