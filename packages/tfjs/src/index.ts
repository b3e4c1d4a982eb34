export { deviceClient } from "./client/client.js";
export { startDevice } from "./client/start.js";
