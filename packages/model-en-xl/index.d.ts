/** Of the model's file. */
export declare const path: string;
