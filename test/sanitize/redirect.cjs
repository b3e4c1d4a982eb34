/** Loaded before all else, so that every process takes the addon from HONDO_ADDON. */
const { dlopen } = process;
process.dlopen = (module, file, ...rest) =>
  dlopen(module, file.endsWith("hondo.node") ? process.env.HONDO_ADDON : file, ...rest);
