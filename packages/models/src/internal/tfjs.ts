/** TensorFlow.js itself. Its types stand apart, since it may not be installed. It is no public API. */
export { chooseLibrary } from "../tfjs/library.js";
