// A user of the npm package. It prints every stage of a few documents, a benchmark and a failure.

import { Failure, Session, type Document, type Problem } from "basecheck-engine";

const regex: Document = { source: "(a|b)*abb", input: "babb abb" };
const documents: Document[] = [
  regex,
  { page: "lexer", source: "%%\n[a-z]+ return WORD;\n", input: "a b" },
  { page: "grammar", source: "S -> a S | b", input: "a b" },
  { page: "words", source: "face\nfat", options: { overview: "on", reads: "on" } },
  { page: "encodings", source: "表", input: "表示", options: { encoding: "Shift_JIS" } },
  { page: "counting", source: "(a{x})*(b{y})*", input: "ab", options: { where: "x = y" } },
];

const session = await Session.open();
const screens = documents.flatMap((document) =>
  session.show(document).stages.map((stage) => session.show({ ...document, stage: stage.id })),
);

function errorsOf(document: Document): Problem[] {
  try {
    session.show(document);
    return [];
  } catch (error) {
    if (error instanceof Failure) return error.errors;
    throw error;
  }
}

console.log(JSON.stringify({ screens, bench: session.bench(regex), failure: errorsOf({ source: "a(b" }) }));
