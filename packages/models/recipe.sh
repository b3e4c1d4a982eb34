# shellcheck shell=bash
# What each model's retrain.sh starts with. It takes the arguments DATA [WORK], and sets $package, $data and $work.
set -euo pipefail
package=$(cd "$(dirname "$0")" && pwd)
cd "${INIT_CWD:-.}"
# shellcheck disable=SC2034
data=${1:?usage: retrain.sh DATA [WORK]}
work=${2:-$package/build}
mkdir -p "$work"
