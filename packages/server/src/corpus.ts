/** Programs written for an earlier release import corpus jobs from here. */
export * from "@hondo/corpus-jobs";
