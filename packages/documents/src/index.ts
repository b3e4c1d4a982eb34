export { OUTPUTS, type Output } from "./document-output.js";
export { documentOf, FILE_KINDS, writeDocument, type Document, type WrittenDocument } from "./documents.js";
