/** Files of tensors other than models. It is no public API. */
export { readTensors, writeTensors } from "../file/tensor-file.js";
