/** Files of tensors other than models. It is no public API. */
export { jsonTensor, readTensors, tensorJson, writeTensors, type Tensors } from "../file/tensor-file.js";
export { roundRows } from "../file/weights.js";
