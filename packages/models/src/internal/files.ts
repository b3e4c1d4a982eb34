/** Files of tensors. It is no public API. */
export { modelOf } from "../file/model-file.js";
export { jsonTensor, readTensors, shareTensors, tensorJson, writeTensors, type Tensors } from "../file/tensor-file.js";
export { roundRows } from "../file/weights.js";
