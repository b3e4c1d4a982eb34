/** What runs the networks. It is no public API. */
export { BACKENDS, startBackend, type Backend, type BackendName } from "../backend.js";
