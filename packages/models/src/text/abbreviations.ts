/** Words whose full stop belongs to them, in lower case and without the stop. */

export interface Abbreviations {
  /** These lead into what follows, so they never end a sentence. */
  leading: string[];
  /** These end a sentence if a capital follows. */
  closing: string[];
}

const words = (list: string): string[] => list.split(/\s+/);

export const ABBREVIATIONS: Record<string, Abbreviations | undefined> = {
  es: {
    leading:
      words(`sr sra srta sres sras dr dra dres dña prof profa lic lcdo lcda ing arq gral cnel tte sgto mons excmo excma
      ilmo ilma sto sta mr mrs art arts núm núms nro pág págs pp vol vols fig figs ed cf cfr vid op ej aprox av avda pza
      dpto depto tel tfno apdo ref vs ee cc rr ff jj`),
    closing: words("etc uu oo hh aa cía ltda hnos ud uds vd vds ptas dcha izq izda admón máx mín ibíd cit"),
  },
};
