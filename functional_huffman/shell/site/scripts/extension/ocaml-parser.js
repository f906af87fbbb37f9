// A CodeMirror stream parser that delimits strings and comments as OCaml's lexer does.
// CodeMirror's own mode opens a string at '"', and ends a comment at a "*)" inside a string.

const KEYWORDS = `and as asr assert begin class constraint do done downto else end exception
  external false for fun function functor if in include inherit initializer land lazy let lor lsl
  lsr lxor match method mod module mutable new nonrec object of open or private rec sig struct then
  to true try type val virtual when while with`.split(/\s+/);
const CHARACTER = /^'([^\\']|\\[\\"'ntbr ]|\\\d{3}|\\x[\da-fA-F]{2}|\\o[0-7]{3})'/;
const IDENTIFIER = /^[\p{L}_][\p{L}\d_']*/u;
const NUMBER = /^(0[xob][\da-f_]+|\d[\d_]*(\.[\d_]*)?(e[-+]?\d+)?)[ln]?/i;
const OPERATOR = /^[-+*/<>=@^|&!:~?$%]+\.?/;

/** Consume one token, and return its style as if it were outside any comment. */
function readToken(stream, state) {
  if (state.stringEnd) {
    if (stream.match(state.stringEnd)) state.stringEnd = null;
    else if (stream.next() === "\\" && state.stringEnd === '"') stream.next();
    return "string";
  }
  const stringStart = stream.match(/^(?:"|\{([a-z_]*)\|)/);
  if (stringStart) {
    state.stringEnd = stringStart[0] === '"' ? '"' : `|${stringStart[1]}}`;
    return "string";
  }
  if (stream.match("(*")) {
    state.commentDepth += 1;
    return "comment";
  }
  if (state.commentDepth && stream.match("*)")) {
    state.commentDepth -= 1;
    return "comment";
  }
  if (stream.match(CHARACTER)) return "string";
  if (stream.match(IDENTIFIER)) {
    if (KEYWORDS.includes(stream.current())) return "keyword";
    return /^[A-Z]/.test(stream.current()) ? "propertyName" : null; // a constructor or a module
  }
  if (stream.match(NUMBER)) return "number";
  if (!state.commentDepth && stream.match(OPERATOR)) return "operator";
  stream.next();
  return null;
}

export const ocamlParser = {
  name: "ocaml",
  startState: () => ({ isAfterMagic: false, commentDepth: 0, stringEnd: null }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (!state.isAfterMagic) {
      state.isAfterMagic = true;
      stream.skipToEnd();
      return "meta";
    }
    const style = readToken(stream, state);
    // A string in a comment keeps its style: if it is unclosed, so is the comment.
    return state.commentDepth && !state.stringEnd && stream.current() !== '"' ? "comment" : style;
  },
  languageData: { commentTokens: { block: { open: "(*", close: "*)" } } },
};
