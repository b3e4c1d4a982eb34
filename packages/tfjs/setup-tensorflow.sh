#!/usr/bin/env bash
# Usage: setup-tensorflow.sh FOLDER [cuda|cpu] [VERSION]
# Installs @tensorflow/tfjs-node-gpu in FOLDER, and compiles its binding against the library in TensorFlow's own Python
# package: by default 2.19.1, with the CUDA and cuDNN that it asks for. It needs Linux on x86-64, g++ and pip, and for a GPU
# only NVIDIA's driver. After `source FOLDER/activate`, `--backend tfjs` runs on it, without Python.
set -euo pipefail
usage="usage: setup-tensorflow.sh FOLDER [cuda|cpu] [VERSION]"
folder=${1:?$usage}
version=${3:-2.19.1}
case ${2:-cuda} in
  cuda) wanted=("tensorflow[and-cuda]==$version") ;;
  cpu) wanted=(--no-deps "tensorflow-cpu==$version") ;;
  *) echo "$usage" >&2 && exit 2 ;;
esac
for tool in python3 g++ npm; do
  command -v "$tool" >/dev/null || { echo "setup-tensorflow.sh needs $tool on the path." >&2 && exit 1; }
done
mkdir -p "$folder"
cd "$folder"

python3 -m pip install --quiet --disable-pip-version-check --no-compile --upgrade --target python "${wanted[@]}"
[ -f package.json ] || echo '{}' >package.json
npm install --ignore-scripts --no-audit --no-fund --loglevel=error @tensorflow/tfjs-node-gpu@4.22.0 node-api-headers@1 >/dev/null

tensorflow=$PWD/python/tensorflow
binding=node_modules/@tensorflow/tfjs-node-gpu
mkdir -p "$binding/lib/napi-v8"
g++ -std=c++17 -O2 -w -shared -fPIC -DNAPI_VERSION=8 -DNODE_GYP_MODULE_NAME=tfjs_binding \
  -I node_modules/node-api-headers/include -I "$tensorflow/include" "$binding"/binding/*.cc \
  -L "$tensorflow" -l:libtensorflow_cc.so.2 -l:libtensorflow_framework.so.2 -o "$binding/lib/napi-v8/tfjs_binding.node"

libraries=$tensorflow
for one in "$PWD"/python/nvidia/*/lib; do
  [ ! -d "$one" ] || libraries+=:$one
done
# Without growth, TensorFlow takes all of the GPU's memory. It compiles some kernels as it runs, with the tools of nvcc.
cat >activate <<END
export NODE_PATH="$PWD/node_modules" LD_LIBRARY_PATH="$libraries\${LD_LIBRARY_PATH:+:\$LD_LIBRARY_PATH}"
export TF_CPP_MIN_LOG_LEVEL=2 TF_FORCE_GPU_ALLOW_GROWTH=true
export XLA_FLAGS="--xla_gpu_cuda_data_dir=$PWD/python/nvidia/cuda_nvcc"
END
