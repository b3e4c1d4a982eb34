/** Hondo over HTTP, as a server or as a Fastify plugin. */
export { hondoPlugin } from "./http/plugin.js";
export { serve, type Server } from "./http/serve.js";
export type { PluginOptions, ServeOptions } from "./http/settings.js";
